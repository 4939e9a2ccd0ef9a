#include "camera.h"

#include <math.h>

#define MIN_ZOOM 0.1
// A region that would fill less than this share of the frame is a sliver.
#define SLIVER 0.125
#define USUAL_AZIMUTH (-0.45)
#define USUAL_ELEVATION 0.65
#define MIN_ELEVATION 0.03

static Point box_size(Box box) {
  return (Point){box.high.x - box.low.x, box.high.y - box.low.y};
}

static Box box_about(Point centre, Point size) {
  return (Box){{centre.x - size.x / 2, centre.y - size.y / 2},
               {centre.x + size.x / 2, centre.y + size.y / 2}};
}

static Box wanted_region(const Camera *camera, Box domain) {
  Point size = box_size(camera->region);
  return size.x > 0 && size.y > 0 ? camera->region : domain;
}

static Viewport centre_region(const Camera *camera, Box domain, Rect frame) {
  Box region = wanted_region(camera, domain);
  Point size = box_size(region);
  Point filling = {frame.width / size.x, frame.height / size.y};
  double stretch = camera->stretch;
  if (stretch <= 0) {
    stretch = filling.y / filling.x;
    if (stretch > SLIVER && stretch < 1 / SLIVER)
      stretch = 1;
  }
  double scale = fmin(filling.x, filling.y / stretch);
  return (Viewport){
      .frame = frame,
      .room = frame,
      .centre = {region.low.x + size.x / 2, region.low.y + size.y / 2},
      .scale = {scale, scale * stretch},
      .azimuth = USUAL_AZIMUTH + camera->turn,
      .elevation = USUAL_ELEVATION + camera->tilt,
  };
}

// Moves a view of that size towards the inside of [low, high], but keeps `wanted` of it in view.
static double slide_inward(double centre, double size, double wanted, double low, double high) {
  double inside =
      size < high - low ? CLAMP(centre, low + size / 2, high - size / 2) : (low + high) / 2;
  double slack = fmax(size - wanted, 0) / 2;
  return CLAMP(inside, centre - slack, centre + slack);
}

Viewport camera_apply(const Camera *camera, Box domain, Rect frame) {
  Viewport viewport = centre_region(camera, domain, frame);
  // Panning and zooming set the stretch, and what they show must not move by itself.
  if (camera->stretch > 0)
    return viewport;
  Point wanted = box_size(wanted_region(camera, domain));
  viewport.centre = (Point){slide_inward(viewport.centre.x, frame.width / viewport.scale.x,
                                         wanted.x, domain.low.x, domain.high.x),
                            slide_inward(viewport.centre.y, frame.height / viewport.scale.y,
                                         wanted.y, domain.low.y, domain.high.y)};
  return viewport;
}

Viewport camera_apply_tightly(const Camera *camera, Box domain, Rect frame) {
  Viewport viewport = centre_region(camera, domain, frame);
  Point size = box_size(wanted_region(camera, domain));
  double width = fmax(round(size.x * viewport.scale.x), 1);
  double height = fmax(round(size.y * viewport.scale.y), 1);
  viewport.frame = (Rect){frame.x + floor((frame.width - width) / 2),
                          frame.y + floor((frame.height - height) / 2), width, height};
  return viewport;
}

// The centre stays over the domain's box, so that the picture cannot be lost.
static void aim(Camera *camera, Box domain, Point centre, Point size, Point scale) {
  centre.x = CLAMP(centre.x, domain.low.x, domain.high.x);
  centre.y = CLAMP(centre.y, domain.low.y, domain.high.y);
  camera->region = box_about(centre, size);
  double stretch = scale.y / scale.x;
  camera->stretch = fabs(stretch - 1) < 1e-6 ? 1 : stretch;
}

void camera_pan(Camera *camera, const Viewport *viewport, Box domain, Point pixels) {
  Point centre = {viewport->centre.x - pixels.x / viewport->scale.x,
                  viewport->centre.y + pixels.y / viewport->scale.y};
  aim(camera, domain, centre, box_size(wanted_region(camera, domain)), viewport->scale);
}

// A view that is beyond a limit already may stay there, or come back.
static double limit_factor(double factor, double now, double least, double greatest) {
  return CLAMP(factor, fmin(least / now, 1), fmax(greatest / now, 1));
}

void camera_zoom(Camera *camera, const Viewport *viewport, Box domain, Point pixel, Point factor) {
  Point whole = box_size(domain), size = box_size(wanted_region(camera, domain));
  Point scale = viewport->scale;
  double shear = limit_factor(factor.y / factor.x, scale.y / scale.x, 1 / CAMERA_MAX_STRETCH,
                              CAMERA_MAX_STRETCH);
  if (factor.x == 1)
    factor.y = shear;
  else
    factor.x = factor.y / shear;

  Point zoom = {whole.x / size.x, whole.y / size.y};
  Point allowed = {limit_factor(factor.x, zoom.x, MIN_ZOOM, CAMERA_MAX_ZOOM),
                   limit_factor(factor.y, zoom.y, MIN_ZOOM, CAMERA_MAX_ZOOM)};
  if (factor.x == factor.y)
    allowed.x = allowed.y = factor.x > 1 ? fmin(allowed.x, allowed.y) : fmax(allowed.x, allowed.y);

  Point fixed = viewport_to_point(viewport, pixel);
  Point centre = {fixed.x + (viewport->centre.x - fixed.x) / allowed.x,
                  fixed.y + (viewport->centre.y - fixed.y) / allowed.y};
  aim(camera, domain, centre, (Point){size.x / allowed.x, size.y / allowed.y},
      (Point){scale.x * allowed.x, scale.y * allowed.y});
}

void camera_orbit(Camera *camera, double turn, double tilt) {
  camera->turn = remainder(camera->turn + turn, 2 * G_PI);
  camera->tilt =
      CLAMP(camera->tilt + tilt, MIN_ELEVATION - USUAL_ELEVATION, G_PI_2 - USUAL_ELEVATION);
}

void camera_centre_on(Camera *camera, Point centre) {
  camera->region = box_about(centre, box_size(camera->region));
}

bool viewport_has_same_ground(const Viewport *a, const Viewport *b) {
  return rect_equal(a->frame, b->frame) && a->centre.x == b->centre.x &&
         a->centre.y == b->centre.y && a->scale.x == b->scale.x && a->scale.y == b->scale.y &&
         a->heights[0] == b->heights[0] && a->heights[1] == b->heights[1];
}

bool viewport_equal(const Viewport *a, const Viewport *b) {
  return viewport_has_same_ground(a, b) && a->azimuth == b->azimuth && a->elevation == b->elevation;
}

Point viewport_to_pixel(const Viewport *viewport, Point point) {
  const Rect *frame = &viewport->frame;
  return (Point){frame->x + frame->width / 2 + (point.x - viewport->centre.x) * viewport->scale.x,
                 frame->y + frame->height / 2 - (point.y - viewport->centre.y) * viewport->scale.y};
}

Point viewport_to_point(const Viewport *viewport, Point pixel) {
  const Rect *frame = &viewport->frame;
  return (Point){viewport->centre.x + (pixel.x - frame->x - frame->width / 2) / viewport->scale.x,
                 viewport->centre.y - (pixel.y - frame->y - frame->height / 2) / viewport->scale.y};
}

Box viewport_box(const Viewport *viewport, Rect part) {
  return (Box){viewport_to_point(viewport, (Point){part.x, part.y + part.height}),
               viewport_to_point(viewport, (Point){part.x + part.width, part.y})};
}

Rect viewport_clip(const Viewport *viewport, Box box) {
  const Rect *frame = &viewport->frame;
  Point low = viewport_to_pixel(viewport, box.low), high = viewport_to_pixel(viewport, box.high);
  double right = frame->x + frame->width, bottom = frame->y + frame->height;
  double x = CLAMP(low.x, frame->x, right), y = CLAMP(high.y, frame->y, bottom);
  return (Rect){x, y, CLAMP(high.x, x, right) - x, CLAMP(low.y, y, bottom) - y};
}

bool box_equal(Box a, Box b) {
  return a.low.x == b.low.x && a.low.y == b.low.y && a.high.x == b.high.x && a.high.y == b.high.y;
}

bool rect_contains(Rect rect, Point pixel) {
  return pixel.x >= rect.x && pixel.x <= rect.x + rect.width && pixel.y >= rect.y &&
         pixel.y <= rect.y + rect.height;
}

bool rect_overlaps(Rect a, Rect b) {
  return a.x < b.x + b.width && b.x < a.x + a.width && a.y < b.y + b.height && b.y < a.y + a.height;
}

bool rect_equal(Rect a, Rect b) {
  return a.x == b.x && a.y == b.y && a.width == b.width && a.height == b.height;
}

Rect rect_inset(Rect rect, double margin) {
  return (Rect){rect.x + margin, rect.y + margin, rect.width - 2 * margin,
                rect.height - 2 * margin};
}
