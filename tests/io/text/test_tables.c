/* Vertex lists as people save them, and the decoding of text. */
#include "io/reading.h"
#include "io/text/text.h"

/* The triangle (0, 0), (1.5, 0), (0, 1). */
#define TRIANGLE ".6667 .0833"

TEST(dialects_give_the_same_shape) {
    static const char *const lists[] = {
        "0 0\n1.5 0\n0 1",
        "0,0\r\n1.5, 0\r\n0,1\r\n",
        "0\t0\r1,5\t0\r0\t1\r",
        "0 0\n1,5 0\n0,1\n",
        "\xef\xbb\xbfx;y\n0;0\n\n;\n1,500;0\n0;1\n",
        "sep=;\nSurvey of 2024;;\n\nY;Name;X\n0;a;0\n0;\"b;\nc\";1,5\n1;d;0\n",
        "2024 survey\n\"LAT\",\"Lon\"\n\"0\",\"0\"\n\"0\",\"1,5\"\n\"1\",\"0\"\n",
        ",x,y\n0,0.0,0.0\n1,1.5E+00,0.0\n2,0.0,1e0\n",
        "# the x and y of a triangle\n# y x\n0 0\n0 1.5 # remark\n1 0\n",
        "\"x\" \"y\"\n\"1\" 0 0\n\"2\" 1.5 0\n\"3\" 0 1\n",
        "a,b\n0,0,first\n1.5,0,second one\n0,1,third\n",
        "x (m)|y (m)\n 0 | 0 \n\xc2\xa0+1.5|\xe2\x88\x92.0\n0|1\n\x1a",
        "Caf\xe9 \x80\nx,y,note\n0,0,5\" nail\n1.5,0,#3\n0,1,\n"};
    for (size_t i = 0; i < LENGTH(lists); i++) expect_drawing(lists[i], TRIANGLE);
}

TEST(contours_start_at_a_mark_or_a_new_name_but_not_at_an_empty_row) {
    expect_drawing("> a\n0 0\n1 0\n\n1 1\n> b\n2 0\n3 0\n3 1\n", ".5 0 .5");
    expect_drawing("Contour,x,y\na,0,0\na,1,0\n,1,1\nb,2,0\nb,3,0\nb,3,1\n", ".5 0 .5");
}

TEST(grouped_thousands_are_read_where_they_are_beyond_doubt) {
    expect_drawing("x,y\n0,0\n\"1,000\",0\n\"1,000.0\",1\n0,1\n", "1 1");
    expect_drawing("x;y\n0;0\n1.000,0;0\n1'000;1\n0;1\n", "1 1");
    expect_refusal("x,y\n0,0\n\"1,000\",0\n", 3, 1, "ambiguous");
    expect_refusal("x;y\n0,5;0\n1.000;0\n", 3, 1, "ambiguous");
}

TEST(bad_rows_are_named) {
    expect_refusal("x,y\n0,0\n1,abc\n", 3, 3, "finite number for y");
    expect_refusal("0 0\n1 nan\n", 2, 0, "");
    expect_refusal("NaN 0\n1 0\n1 1\n", 1, 1, "finite number for x");
    expect_refusal("1,oops\n1,0\n1,1\n", 1, 3, "finite number for y");
    expect_refusal("x,y\n0,0\n1\n", 3, 2, "y is missing");
    expect_refusal("x,y\n0,0\n1,5,2,5\n", 3, 5, "decimal comma");
    expect_refusal("0,0\n1,5,2\n", 2, 0, "3 numbers");
    expect_refusal("id,a,b\n1,0,0\n", 2, 0, "call them x and y");
    expect_refusal("x,y\n\"0,0\n1,1\n", 2, 1, "never closed");
    expect_refusal("x,y\n0,0\n#DIV/0!,1\n", 3, 1, "#DIV/0!");
    expect_refusal("#N/A 1\n0 0\n", 1, 1, "");
    expect_warning("id,x,y\n#1,5,5\n2,0,0\n3,1.5,0\n4,0,1\n", TRIANGLE, 2, "as a comment");
    expect_refusal("x,y\n", 0, 0, "no vertices");
    expect_refusal("Dear reader,\nhello\n", 1, 1, "no row holds a point");
    expect_warning("0 0 9\n1.5 0 9\n0 1 9\n", TRIANGLE, 1, "first 2 are taken");
}

static void expect_decoded(const void *bytes, size_t size, const char *wanted) {
    Source source = source_of_bytes(bytes, size);
    wf_problem problem;
    EXPECT(wfio_source_read_all(&source, &problem), "%s", problem.message);
    assert_string_equal(source.text.items, wanted);
    wfio_source_close(&source);
}
#define DECODES(literal, wanted) expect_decoded(literal, sizeof(literal) - 1, wanted)

TEST(encodings_become_utf8) {
    DECODES("\xff\xfe"
            "a\0\r\0\n\0\xe9\0\x3d\xd8\x00\xde",
            "a\n\xc3\xa9\xf0\x9f\x98\x80");
    DECODES("\xfe\xff\0a\x20\xac", "a\xe2\x82\xac");
    DECODES("a\0b\0", "ab");
    DECODES("\0a\0b", "ab");
    DECODES("\xff\xfe\0\0"
            "a\0\0\0",
            "a");
    DECODES("\xe9t\xe9 \x80", "\xc3\xa9t\xc3\xa9 \xe2\x82\xac");
    DECODES("<?xml encoding='KOI8-R'?>\xc4", "<?xml encoding='KOI8-R'?>\xd0\xb4");
    assert_int_equal(wf_drawing_read("abc\0def", 7, NULL, &(wf_drawing *){NULL}, NULL),
                     WF_ERROR_INPUT);
}

TEST(characters_and_line_ends_survive_the_border_between_reads) {
    enum { CHUNK = 1 << 16 };
    static char bytes[CHUNK + 16], wanted[CHUNK + 16];
    for (size_t start = CHUNK - 7; start <= CHUNK; start++) {
        memset(bytes, 'a', start);
        memset(wanted, 'a', start);
        snprintf(bytes + start, 16, "\xf0\x9f\x98\x80\r\nb");
        snprintf(wanted + start, 16, "\xf0\x9f\x98\x80\nb");
        expect_decoded(bytes, strlen(bytes), wanted);
    }
}

RUN_TESTS(T(dialects_give_the_same_shape),
          T(contours_start_at_a_mark_or_a_new_name_but_not_at_an_empty_row),
          T(grouped_thousands_are_read_where_they_are_beyond_doubt), T(bad_rows_are_named),
          T(encodings_become_utf8), T(characters_and_line_ends_survive_the_border_between_reads))
