/* The kinds of figure. Each sizes the sheet and draws on it. */
#ifndef WF_FIGURE_LAYOUTS_H
#define WF_FIGURE_LAYOUTS_H

#include "figure/sheet.h"

void wfio_draw_rules(Sheet *sheet);
void wfio_draw_windings(Sheet *sheet);

#endif
