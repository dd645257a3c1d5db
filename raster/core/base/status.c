#include <windfill/windfill.h>

const char *wf_status_message(wf_status status) {
    switch (status) {
    case WF_OK: return "no error";
    case WF_STOPPED: return "stopped by the caller";
    case WF_ERROR_MEMORY: return "out of memory";
    case WF_ERROR_ARGUMENT:
        return "an argument is missing or out of range, or calls came in the wrong order; after a "
               "fill, wf_filler_message tells which";
    case WF_ERROR_COORDINATE:
        return "a coordinate is not finite, or passes the limit of 1e15 after the transform; scale "
               "the shape down";
    case WF_ERROR_SIZE:
        return "a side of the canvas is below 1 or passes the limit of 16777216 (2^24) pixels; "
               "choose another size";
    case WF_ERROR_SEGMENTS:
        return "flattening passes the limit of 134217728 (2^27) segments; use a larger tolerance";
    case WF_ERROR_CROSSINGS:
        return "the edges pass the limit on crossings in one fill (1e7 unless raised); use binary "
               "mode or raise the limit";
    case WF_ERROR_DASHES: return "strokes pass the limit of 1000000 dashes; use longer dashes";
    case WF_ERROR_NESTING: return "groups pass the limit of 1024 levels; flatten the groups";
    case WF_ERROR_NOT_PLANAR:
        return "a point lies off the polygon's plane by more than the tolerance";
    case WF_ERROR_INPUT: return "the input is malformed";
    case WF_ERROR_FILE: return "a file could not be read or written";
    case WF_ERROR_LIMIT: return "the input or the output passes a limit";
    case WF_ERROR_UNAVAILABLE: return "this build lacks an optional package";
    }
    return "unknown status";
}
