#include "io/text/problem.h"

#include <errno.h>
#include <inttypes.h>

#include "io/text/text.h"

wf_read_options wf_read_defaults(void) {
    return (wf_read_options){0};
}

void wfio_describe(wf_problem *problem, wf_status status, Position at, const char *format,
                   va_list arguments) {
    problem->status = status;
    problem->line = at.line;
    problem->column = at.column;
    vsnprintf(problem->message, sizeof problem->message, format, arguments);
}

void wfio_report(wf_problem *problem, wf_status status, Position at, const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    wfio_describe(problem, status, at, format, arguments);
    va_end(arguments);
}

void wfio_warn(const wf_read_options *options, Position at, const char *format, ...) {
    if (!options || !options->warn) return;
    wf_problem warning;
    va_list arguments;
    va_start(arguments, format);
    wfio_describe(&warning, WF_OK, at, format, arguments);
    va_end(arguments);
    options->warn(options->user, &warning);
}

void wfio_report_errno(wf_problem *problem, const char *action) {
    wfio_report(problem, errno == ENOMEM ? WF_ERROR_MEMORY : WF_ERROR_FILE, NOWHERE,
                "cannot %s: %s", action, strerror(errno));
}

/* C0 and C1 controls, and the marks that reorder a line on screen. */
static bool is_control(uint32_t code) {
    return code < 0x20 || (code >= 0x7f && code < 0xa0) || (code >= 0x202a && code <= 0x202e) ||
           (code >= 0x2066 && code <= 0x2069);
}

typedef struct Line {
    char text[4096];
    size_t length;
} Line;

static void add_harmless(Line *out, const char *text, size_t room) {
    for (const char *end = text + strlen(text); text < end && out->length + 8 < room;) {
        uint32_t code = 0;
        const size_t size = wfio_utf8_decode(text, (size_t)(end - text), &code);
        if (size && !is_control(code)) {
            memcpy(out->text + out->length, text, size);
            out->length += size;
            text += size;
        } else {
            out->length +=
                (size_t)snprintf(out->text + out->length, 8, "\\x%02x", (uint8_t)*text++);
        }
    }
}

void wf_problem_print(const wf_problem *problem, const char *file, FILE *stream) {
    if (!problem || !stream) return;
    Line out = {.length = 0};
    char place[64] = ": ";
    if (problem->line)
        snprintf(place, sizeof place, ":%" PRIu64 ":%" PRIu64 ": ", problem->line,
                 problem->column ? problem->column : 1);
    add_harmless(&out, file ? file : "input", sizeof out.text / 3);
    add_harmless(&out, place, sizeof out.text);
    add_harmless(&out, problem->message, sizeof out.text);
    /* One write, so that lines from several threads stay whole. */
    out.text[out.length++] = '\n';
    fwrite(out.text, 1, out.length, stream);
}
