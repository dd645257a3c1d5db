/* Each of our allocations fails in turn, in every reader and writer. The inputs are the fuzzers'
 * seeds. */
#include <glob.h>

#include "reading.h"
#include "support/allocations.h"

static wf_status read_drawing(const void *file) {
    wf_drawing *drawing;
    const wf_status status = wf_drawing_read_file(file, NULL, &drawing, NULL);
    wf_drawing_free(drawing);
    return status;
}

static bool take_label(void *user, const wf_label *label) {
    return (void)user, label;
}

static wf_status read_labels(const void *file) {
    return wf_labels_read_file(file, take_label, NULL, NULL);
}

TEST(readers_report_a_lack_of_memory) {
    glob_t seeds;
    REQUIRE(!glob("tests/fuzz/seeds/*/*", 0, NULL, &seeds));
    for (size_t i = 0; i < seeds.gl_pathc; i++)
        fail_each_allocation(strstr(seeds.gl_pathv[i], "/labels/") ? read_labels : read_drawing,
                             seeds.gl_pathv[i]);
    globfree(&seeds);
}

static wf_status set_text(const void *file) {
    wf_font *font;
    wf_status status = wf_font_open(file, 0, &font, NULL);
    if (!status) status = wf_font_set_axis(font, "wght", 700, NULL);
    wf_path *path = status ? NULL : wf_path_new();
    if (!status)
        status = wf_path_append_text(path, font, "ab\nc", 20, (wf_point){0, 0}, NULL, NULL);
    wf_path_free(path);
    wf_font_free(font);
    return status;
}

static wf_status write_files(const void *file) {
    static const uint16_t pixels[4] = {1, 2, 3, 4};
    wf_writer *writer;
    wf_status status =
        wf_writer_open(file, WF_CONTAINER_PNG, WF_SAMPLE_UINT16, 2, 2, &writer, NULL);
    if (!status) status = wf_writer_add_rows(writer, pixels, 2, NULL);
    if (!status) status = wf_writer_finish(writer, NULL);
    wf_writer_free(writer);
    if (!status)
        status =
            wf_labels_write_file(file, &(wf_label){1, "a name, and a long one"}, NULL, 1, NULL);
    return status ? status : wf_world_file_write(file, wf_transform_identity(), NULL);
}

TEST(fonts_and_writers_report_a_lack_of_memory) {
    fail_each_allocation(set_text, "/usr/share/fonts/truetype/inter-vf/Inter-roman.var.ttf");
    fail_each_allocation(write_files, "/dev/null");
}

RUN_TESTS(T(readers_report_a_lack_of_memory), T(fonts_and_writers_report_a_lack_of_memory))
