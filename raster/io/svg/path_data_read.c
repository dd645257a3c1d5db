/* SVG path data. */
#include "io/text/number.h"
#include "io/text/text.h"

typedef struct Parser {
    const char *text, *at;
    wf_path *path;
    wf_problem *problem;
    wf_point current, start;
    wf_point control; /* the last one, which S and T reflect */
    char previous;    /* the last command, in lower case */
} Parser;

static bool expected(Parser *parser, const char *what) {
    const Position at = position_in(parser->text, parser->at);
    if (!*parser->at)
        return FAIL(parser->problem, WF_ERROR_INPUT, at, "expected %s, but the path data ends",
                    what);
    return FAIL(parser->problem, WF_ERROR_INPUT, at, "expected %s, found \"%.*s\"", what,
                excerpt_length(parser->at), parser->at);
}

/* Returns whether there was a comma, after which a number must come. */
static bool skip_separator(Parser *parser) {
    parser->at = skip_spaces(parser->at);
    if (*parser->at != ',') return false;
    parser->at = skip_spaces(parser->at + 1);
    return true;
}

/* In a signature, x and y are coordinates, n is any other number and f is a flag. */
static const char *signature_of(char command) {
    switch (command) {
    case 'm':
    case 'l':
    case 't': return "xy";
    case 'h': return "x";
    case 'v': return "y";
    case 'q':
    case 's': return "xyxy";
    case 'c': return "xyxyxy";
    case 'a': return "nnnffxy";
    case 'z': return "";
    default: return NULL;
    }
}

static bool read_arguments(Parser *parser, const char *signature, bool relative, double *values) {
    for (size_t i = 0; signature[i]; i++) {
        if (i) skip_separator(parser);
        const char *start = parser->at;
        if (signature[i] == 'f') {
            if (*start != '0' && *start != '1') return expected(parser, "an arc flag, 0 or 1");
            values[i] = *parser->at++ - '0';
            continue;
        }
        if (!wfio_take_number(&parser->at, &values[i])) return expected(parser, "a finite number");
        if (relative && signature[i] != 'n')
            values[i] += signature[i] == 'x' ? parser->current.x : parser->current.y;
        if (!isfinite(values[i]))
            return FAIL(
                parser->problem, WF_ERROR_COORDINATE, position_in(parser->text, start),
                "this number is too large to be finite; the limit for a coordinate is 1e15");
    }
    return true;
}

static wf_status draw(Parser *parser, char command, const double *v, size_t count) {
    wf_path *path = parser->path;
    const wf_point current = parser->current;
    const wf_point to = command == 'z'   ? parser->start
                        : command == 'h' ? (wf_point){v[0], current.y}
                        : command == 'v' ? (wf_point){current.x, v[0]}
                                         : (wf_point){v[count - 2], v[count - 1]};
    const bool reflects =
        parser->previous && strchr(command == 's' ? "cs" : "qt", parser->previous);
    const wf_point reflected = reflects ? plus(current, minus(current, parser->control)) : current;
    if (command == 't') parser->control = reflected;
    if (command == 'q' || command == 's' || command == 'c')
        parser->control = (wf_point){v[count - 4], v[count - 3]};
    const wf_point control = parser->control;
    parser->previous = command;
    parser->current = to;
    switch (command) {
    case 'm': parser->start = to; return wf_path_move_to(path, to.x, to.y);
    case 'z': return wf_path_close(path);
    case 'q':
    case 't': return wf_path_quad_to(path, control.x, control.y, to.x, to.y);
    case 'c': return wf_path_cubic_to(path, v[0], v[1], control.x, control.y, to.x, to.y);
    case 's':
        return wf_path_cubic_to(path, reflected.x, reflected.y, control.x, control.y, to.x, to.y);
    case 'a': return wf_path_arc_to(path, v[0], v[1], v[2], v[3] != 0, v[4] != 0, to.x, to.y);
    default: return wf_path_line_to(path, to.x, to.y);
    }
}

static bool starts_number(char c) {
    return is_digit(c) || c == '-' || c == '+' || c == '.';
}

static bool read_command(Parser *parser) {
    char command = lower(*parser->at);
    const bool relative = command == *parser->at;
    const char *signature = signature_of(command);
    if (!parser->previous && command != 'm')
        return expected(parser, "M or m, with which path data begins");
    if (!signature) return expected(parser, "a command (one of MLHVCSQTAZ)");
    parser->at = skip_spaces(parser->at + 1);
    for (bool again = true; again;) {
        const char *start = parser->at;
        double values[7] = {0};
        if (!read_arguments(parser, signature, relative, values)) return false;
        const wf_status status = draw(parser, command, values, strlen(signature));
        if (status) return succeeded(parser->problem, status, position_in(parser->text, start));
        if (command == 'm') command = 'l';
        /* Browsers pass over a comma before a command, and files in use rely on that. */
        const bool comma = skip_separator(parser);
        again = command != 'z' &&
                (starts_number(*parser->at) || (comma && !signature_of(lower(*parser->at))));
    }
    return true;
}

wf_status wf_path_parse(wf_path *path, const char *data, wf_problem *problem) {
    CLEAR_PROBLEM(problem);
    if (!is_given(problem, data) || !succeeded(problem, wf_path_status(path), NOWHERE))
        return problem->status;
    Parser parser = {.text = data, .at = skip_spaces(data), .path = path, .problem = problem};
    while (*parser.at && read_command(&parser)) {
    }
    return problem->status;
}
