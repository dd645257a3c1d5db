/* CSS as text: where its parts end, and which media a rule is for. Strings, escapes and the inside
 * of url() hide whatever they hold. */
#ifndef WF_SVG_CSS_SYNTAX_H
#define WF_SVG_CSS_SYNTAX_H

#include "io/text/text.h"

/* A copy with blanks for comments, which the caller frees. */
char *wfio_css_without_comments(const char *text);
/* The first of the characters that stands outside tokens and brackets, or the end. */
char *wfio_css_find(char *at, const char *wanted);
/* Ends the text there, and returns what follows. */
char *wfio_css_cut(char *text, const char *wanted);

typedef enum MediaVerdict { MEDIA_OTHER, MEDIA_UNKNOWN, MEDIA_OURS } MediaVerdict;

/* The medium is a screen with a light colour scheme, of unknown size. */
MediaVerdict wfio_css_media(const char *list);

#endif
