#include "io/text/text.h"

#include <errno.h>
#include <fcntl.h>
#include <iconv.h>
#include <sys/stat.h>
#include <unistd.h>

#include "io/text/foreign.h"
#include "io/text/large_pages.h"

enum { CHUNK = 1 << 16, LONGEST_CHARACTER = 4, REPLACEMENT = 0xfffd, DOS_END_OF_FILE = 0x1a };

size_t wfio_utf8_decode(const char *text, size_t available, uint32_t *code) {
    static const uint32_t least[] = {0, 0, 0x80, 0x800, 0x10000};
    const uint8_t first = (uint8_t)*text;
    const size_t size = first < 0x80   ? 1
                        : first < 0xc0 ? 0
                        : first < 0xe0 ? 2
                        : first < 0xf0 ? 3
                        : first < 0xf8 ? 4
                                       : 0;
    if (!size || size > available) return 0;
    *code = size == 1 ? first : first & (0x7fU >> size);
    for (size_t i = 1; i < size; i++) {
        if ((text[i] & 0xc0) != 0x80) return 0;
        *code = *code << 6 | (text[i] & 0x3f);
    }
    return *code >= least[size] && *code <= 0x10ffff && (*code & ~0x7ffU) != 0xd800 ? size : 0;
}

char *wfio_utf8_encode(char *out, uint32_t code) {
    const uint32_t more = code < 0x80 ? 0 : code < 0x800 ? 1 : code < 0x10000 ? 2 : 3;
    *out++ = (char)(more ? (0xff80U >> more | code >> 6 * more) : code);
    for (uint32_t i = more; i > 0; i--) *out++ = (char)(0x80 | (code >> 6 * (i - 1) & 0x3f));
    return out;
}

Position wfio_position_after(Position start, const char *from, const char *at) {
    for (const char *newline; (newline = memchr(from, '\n', (size_t)(at - from)));
         from = newline + 1)
        start = (Position){start.line + 1, 1};
    for (uint64_t eight; at - from >= 8; from += 8) {
        const uint64_t low_bits = UINT64_MAX / 255;
        memcpy(&eight, from, sizeof eight);
        start.column += ((~eight >> 7 | eight >> 6) & low_bits) * low_bits >> 56;
    }
    for (; from < at; from++) start.column += (*from & 0xc0) != 0x80;
    return start;
}

static uint32_t from_windows_1252(uint8_t byte) {
    static const uint16_t codes[32] = {
        0x20ac, 0x81,   0x201a, 0x192,  0x201e, 0x2026, 0x2020, 0x2021, 0x2c6,  0x2030, 0x160,
        0x2039, 0x152,  0x8d,   0x17d,  0x8f,   0x90,   0x2018, 0x2019, 0x201c, 0x201d, 0x2022,
        0x2013, 0x2014, 0x2dc,  0x2122, 0x161,  0x203a, 0x153,  0x9d,   0x17e,  0x178};
    return byte >= 0x80 && byte < 0xa0 ? codes[byte - 0x80] : byte;
}

static uint32_t unit_at(const char *bytes, size_t size, bool big) {
    uint32_t unit = 0;
    for (size_t i = 0; i < size; i++) unit = unit << 8 | (uint8_t)bytes[big ? i : size - 1 - i];
    return unit;
}

static size_t next_character(Encoding encoding, const char *bytes, size_t available,
                             uint32_t *code) {
    if (encoding == ENCODING_UTF8) {
        const size_t size = wfio_utf8_decode(bytes, available, code);
        if (!size) *code = from_windows_1252((uint8_t)*bytes);
        return size ? size : 1;
    }
    const bool big = encoding == ENCODING_UTF16_BIG || encoding == ENCODING_UTF32_BIG;
    size_t size = encoding >= ENCODING_UTF32_LITTLE ? 4 : 2;
    *code = REPLACEMENT;
    if (available < size) return available;
    *code = unit_at(bytes, size, big);
    if (size == 2 && *code >> 10 == 0x36 && available >= 4 &&
        unit_at(bytes + 2, 2, big) >> 10 == 0x37) {
        *code = 0x10000 + ((*code & 0x3ff) << 10 | (unit_at(bytes + 2, 2, big) & 0x3ff));
        size = 4;
    }
    if (*code > 0x10ffff || (*code & ~0x7ffU) == 0xd800) *code = REPLACEMENT;
    return size;
}

/* By the byte-order mark, or else by the zero bytes of a first character that is ASCII. */
static Encoding detect(const char *bytes, size_t size) {
    for (Encoding wide = ENCODING_UTF32_BIG; wide > ENCODING_UTF8; wide--) {
        uint32_t code = 0;
        if (size) next_character(wide, bytes, size, &code);
        if (code == 0xfeff || (code && code < 0x80)) return wide;
    }
    return ENCODING_UTF8;
}

/* How many bytes need no change: ASCII without CR or NUL, eight at a time. */
static size_t plain_length(const char *bytes, size_t size) {
    const uint64_t ones = UINT64_MAX / 255;
    size_t length = 0;
    for (uint64_t word; length + sizeof word <= size; length += sizeof word) {
        memcpy(&word, bytes + length, sizeof word);
        if ((word | (word - ones) | ((word ^ ones * '\r') - ones)) & ones * 0x80) break;
    }
    return length;
}

static bool decode(Source *source, wf_problem *problem) {
    const char *in = source->raw.items, *const end = in + source->raw.count;
    if (!source->encoding) {
        if (source->raw.count < LONGEST_CHARACTER && !source->ended) return true;
        const char *foreign = wfio_foreign_bytes(in, source->raw.count);
        if (foreign) return FAIL(problem, WF_ERROR_INPUT, NOWHERE, "%s", foreign);
        source->encoding = detect(in, source->raw.count);
    }
    if (!RESERVE(source->text, source->text.count + 3 * source->raw.count + 1))
        return out_of_memory(problem);
    char *out = source->text.items + source->text.count;
    const bool narrow = source->encoding == ENCODING_UTF8;
    while (in < end) {
        const size_t plain = narrow && !source->after_cr ? plain_length(in, (size_t)(end - in)) : 0;
        memcpy(out, in, plain);
        out += plain;
        in += plain;
        uint32_t code = 0;
        const size_t available = (size_t)(end - in),
                     size = available ? next_character(source->encoding, in, available, &code) : 0;
        /* What is not ASCII may be the start of a character that the next read completes. */
        if (!size || (available < LONGEST_CHARACTER && code >= 0x80 && !source->ended)) break;
        in += size;
        if (!code)
            return FAIL(problem, WF_ERROR_INPUT, NOWHERE,
                        "this is not a text file: it holds a NUL character");
        /* Files joined end to end have byte-order marks inside. */
        if (code != 0xfeff && !(code == '\n' && source->after_cr))
            out = wfio_utf8_encode(out, code == '\r' ? '\n' : code);
        source->after_cr = code == '\r';
        if (code < 0x80 || plain) source->run = source->run_is_foreign = 0;
        source->run += code >= 0x80;
        source->run_is_foreign |= narrow && code >= 0x80 && size == 1;
        if (source->run_is_foreign && source->run > source->longest_foreign_run)
            source->longest_foreign_run = source->run;
    }
    if (source->ended && out > source->text.items && out[-1] == DOS_END_OF_FILE) out--;
    *out = '\0';
    source->text.count = (size_t)(out - source->text.items);
    memmove(source->raw.items, in, source->raw.count = (size_t)(end - in));
    return true;
}

static bool read_raw(Source *source, wf_problem *problem) {
    if (!RESERVE(source->raw, source->raw.count + CHUNK + 1) || !append_bytes(&source->text, "", 0))
        return out_of_memory(problem);
    char *to = source->raw.items + source->raw.count;
    ssize_t got = (ssize_t)(source->size < CHUNK ? source->size : CHUNK);
    if (source->descriptor >= 0) {
        while ((got = read(source->descriptor, to, CHUNK)) < 0)
            if (errno != EINTR) return FAIL_ERRNO(problem, "read");
    } else if (got) {
        memcpy(to, source->bytes, (size_t)got);
        source->bytes += got;
        source->size -= (size_t)got;
    }
    source->ended = !got;
    source->raw.items[source->raw.count += (size_t)got] = '\0';
    return true;
}

bool wfio_source_read_some(Source *source, wf_problem *problem) {
    return read_raw(source, problem) && decode(source, problem);
}

/* The encoding that an XML declaration names, unless it is one that `decode` reads anyway. */
static bool declared_encoding(const char *raw, char name[32]) {
    const char *end = strstr(raw, "?>"), *at = strstr(raw, "encoding");
    if (strncmp(raw, "<?xml", 5) != 0 || !at || !end || at > end) return false;
    at += strcspn(at, "\"'");
    if (at > end) return false;
    snprintf(name, 32, "%.*s", (int)strcspn(at + 1, "\"'/"), at + 1);
    static const char *const known[] = {"utf", "ucs", "unicode", "us-ascii", "ascii"};
    for (size_t i = 0; i < LENGTH(known); i++)
        if (take_word(&(const char *){name}, known[i])) return false;
    return *name && !is_word(name, "iso-8859-1");
}

static bool convert_raw(Source *source, const char *name, wf_problem *problem) {
    while (!source->ended)
        if (!read_raw(source, problem)) return false;
    iconv_t converter = iconv_open("UTF-8", name);
    if ((intptr_t)converter == -1)
        return FAIL(problem, WF_ERROR_INPUT, ((Position){1, 1}),
                    "unknown encoding \"%s\"; save the file as UTF-8", name);
    CharArray converted = {0};
    const bool roomy = RESERVE(converted, LONGEST_CHARACTER * source->raw.count + 1);
    char *in = source->raw.items, *out = converted.items;
    size_t left = source->raw.count, room = converted.capacity;
    /* A file that breaks its own declaration is read like one that has none. */
    if (roomy && iconv(converter, &in, &left, &out, &room) != (size_t)-1) {
        const CharArray old = source->raw;
        converted.count = converted.capacity - room;
        source->raw = converted;
        converted = old;
    }
    free(converted.items);
    iconv_close(converter);
    return roomy || out_of_memory(problem);
}

static bool enlarge(CharArray *text, size_t capacity) {
    if (capacity <= text->capacity) return true;
    char *items = allocate_large(capacity);
    if (!items) return false;
    memcpy(items, text->items, text->count + 1);
    free(text->items);
    *text = (CharArray){items, text->count, capacity};
    return true;
}

bool wfio_source_read_all(Source *source, wf_problem *problem) {
    const size_t expected = source->size;
    char name[32];
    if (!read_raw(source, problem)) return false;
    if (declared_encoding(source->raw.items, name) && !convert_raw(source, name, problem))
        return false;
    if (!decode(source, problem)) return false;
    if (!source->ended && !enlarge(&source->text, expected + 4 * (size_t)CHUNK))
        return out_of_memory(problem);
    while (!source->ended)
        if (!wfio_source_read_some(source, problem)) return false;
    return true;
}

void wfio_warn_of_encoding(const Source *source, const wf_read_options *options) {
    enum { LONGEST_WESTERN_RUN = 2 };
    if (source->longest_foreign_run > LONGEST_WESTERN_RUN)
        wfio_warn(options, NOWHERE,
                  "this file is not UTF-8; its names were read as Windows-1252, which they do not "
                  "look like; save it as UTF-8");
}

bool wfio_append_valid(CharArray *array, const char *text, size_t length) {
    bool whole = append_bytes(array, "", 0);
    for (size_t at = 0, size; at < length && whole; at += size ? size : 1) {
        size = wfio_utf8_decode(text + at, length - at, &(uint32_t){0});
        whole = size ? append_bytes(array, text + at, size) : append_string(array, "\xef\xbf\xbd");
    }
    return whole;
}

bool wfio_source_open(Source *opened, const char *file, wf_problem *problem) {
    *opened = (Source){.descriptor = -1, .name = file};
    if (!is_given(problem, file)) return false;
    opened->descriptor = strcmp(file, "-") ? open(file, O_RDONLY | O_CLOEXEC) : dup(STDIN_FILENO);
    struct stat facts;
    if (opened->descriptor < 0 || fstat(opened->descriptor, &facts))
        return FAIL_ERRNO(problem, "open");
    if (S_ISREG(facts.st_mode)) opened->size = (size_t)facts.st_size;
    return true;
}

void wfio_source_close(Source *source) {
    if (source->descriptor >= 0) close(source->descriptor);
    free(source->raw.items);
    free(source->text.items);
}
