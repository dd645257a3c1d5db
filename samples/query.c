/* Asks about some points of a five-pointed star through an index, and casts a ray. */
#include <stdio.h>
#include <windfill/io.h>

enum { POINTS = 3, MOST_HITS = 8 };

int main(void) {
    wf_path *star = wf_path_new();
    wf_path_parse(star, "M0 100L-59 -81L95 31H-95L59 -81Z", NULL);

    const wf_point points[POINTS] = {{0, 0}, {0, 100}, {80, -50}};
    wf_answer answers[POINTS];
    wf_hit hits[MOST_HITS];
    size_t hit_count = 0;
    wf_index *index;
    wf_status status = wf_index_new(star, NULL, &index);
    if (status == WF_OK) status = wf_index_query(index, points, POINTS, answers);
    if (status == WF_OK)
        status = wf_query_ray(star, points[0], (wf_point){0, 1}, 0.02, hits, MOST_HITS, &hit_count);
    wf_index_free(index);
    wf_path_free(star);
    if (status != WF_OK) {
        fprintf(stderr, "%s\n", wf_status_message(status));
        return 1;
    }

    for (size_t i = 0; i < POINTS; i++)
        printf("(%g, %g): winding %d, %s under non-zero%s\n", points[i].x, points[i].y,
               answers[i].winding, answers[i].inside[WF_RULE_NONZERO] ? "inside" : "outside",
               answers[i].on_outline ? ", on the outline" : "");
    for (size_t i = 0; i < hit_count && i < MOST_HITS; i++)
        printf("the ray upwards meets %+d at a distance of %g\n", hits[i].sign, hits[i].distance);
    return 0;
}
