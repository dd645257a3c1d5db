#include "io/text/csv_field.h"

#include <windfill/table.h>

#include "io/text/table_number.h"

bool wfio_needs_guard(const char *name) {
    name += strspn(name, "' ");
    return *name && strchr("=+-@\t\r\n", *name);
}

bool wfio_append_field(CharArray *text, const char *name, bool is_number) {
    const size_t length = strlen(name);
    const bool quoted =
        strpbrk(name, ",;|\"\n\r\t") ||
        (length && (name[0] == ' ' || name[length - 1] == ' ' || strstr(name, "\xc2\xa0")));
    bool whole = append_string(text, quoted ? "\"" : "") &&
                 append_string(text, !is_number && wfio_needs_guard(name) ? "'" : "");
    for (size_t part; *name && whole; name += part) {
        part = *name == '"' ? 1 : strcspn(name, "\"");
        whole = *name == '"' ? append_string(text, "\"\"") : wfio_append_valid(text, name, part);
    }
    return whole && append_string(text, quoted ? "\"" : "");
}

bool wf_table_write_field(const char *field, FILE *stream) {
    if (!field || !stream) return false;
    const char *digits = field + (*field == '-');
    if (!digits[strspn(digits, "0123456789.")]) return fputs(field, stream) >= 0;
    const bool is_number = *field != '\'' && wfio_spell_number(field, &(DecimalMarks){0},
                                                               &(double){0}) != SPELLING_OTHER;
    CharArray text = {0};
    const bool written =
        wfio_append_field(&text, field, is_number) && fputs(text.items, stream) >= 0;
    free(text.items);
    return written;
}
