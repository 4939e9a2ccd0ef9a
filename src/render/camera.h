// Which part of the plane is looked at, and where that lands among the pixels. All in double, so
// that nothing jitters at deep zoom.
#pragma once

#include "coarse-mesh.h"

#define CAMERA_MAX_ZOOM 1e8
#define CAMERA_MAX_STRETCH 1e6

// A plain value that holds for a frame of any size. All zero shows the whole domain.
typedef struct {
  Box region;     // at least this is shown; if it is empty, the whole domain
  double stretch; // how much longer a unit of y is drawn than one of x; 0: 1, unless the region is
                  // a sliver, which then fills the frame
  double turn, tilt; // of the height view, in radians from its usual angles
} Camera;

// A rectangle of pixels; y runs down.
typedef struct {
  double x, y, width, height;
} Rect;

// A camera applied to a frame.
typedef struct {
  Rect frame;
  Rect room; // holds the frame; the height view may fill it
  Point centre;
  Point scale; // pixels per unit
  double azimuth, elevation;
  double
      heights[2]; // the values at the floor and the top of the height view; if equal, the scene's
} Viewport;

// What the frame shows beyond a region goes to the domain rather than to its surroundings.
Viewport camera_apply(const Camera *camera, Box domain, Rect frame);
// The same with the frame cut down, about its centre, to the region.
Viewport camera_apply_tightly(const Camera *camera, Box domain, Rect frame);

// These take the viewport that the camera gave, and keep to the limits of zoom and stretch.
void camera_pan(Camera *camera, const Viewport *viewport, Box domain, Point pixels);
// Magnifies x and y by their factors; the point under `pixel` stays.
void camera_zoom(Camera *camera, const Viewport *viewport, Box domain, Point pixel, Point factor);
void camera_orbit(Camera *camera, double turn, double tilt);
// The camera must have a region, which keeps its size.
void camera_centre_on(Camera *camera, Point centre);

// Whether both show the same at the same place, though perhaps from another side.
bool viewport_has_same_ground(const Viewport *a, const Viewport *b);
bool viewport_equal(const Viewport *a, const Viewport *b);
Point viewport_to_pixel(const Viewport *viewport, Point point);
Point viewport_to_point(const Viewport *viewport, Point pixel);
// What a part of the frame shows.
Box viewport_box(const Viewport *viewport, Rect part);
// The part of the frame that a box covers.
Rect viewport_clip(const Viewport *viewport, Box box);

bool box_equal(Box a, Box b);
bool rect_contains(Rect rect, Point pixel);
bool rect_overlaps(Rect a, Rect b);
bool rect_equal(Rect a, Rect b);
// A negative margin makes it larger.
Rect rect_inset(Rect rect, double margin);
