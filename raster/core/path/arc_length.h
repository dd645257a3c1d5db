/* Distances along a contour, by quadrature. They do not depend on how finely it is drawn. */
#ifndef WF_PATH_ARC_LENGTH_H
#define WF_PATH_ARC_LENGTH_H

#include "core/base/array.h"
#include "core/path/curve.h"

/* A place on a contour. */
typedef struct Milestone {
    double distance;
    size_t segment;
    double t;
} Milestone;
typedef ARRAY(Milestone) Milestones;

/* Lists places so near each other that the speed is smooth between them, from the contour's start
 * to its end. False without memory. */
bool wfi_measure_contour(const Curve *segments, size_t count, Milestones *milestones);
/* The place at a distance. Where two segments meet, `leaving` picks the later one. */
Milestone wfi_place_at(const Curve *segments, const Milestones *milestones, double distance,
                       bool leaving);

#endif
