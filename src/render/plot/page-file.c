#include "page-file.h"

#include "atomic-file.h"
#include "errors.h"
#include "language.h"

#include <cairo-pdf.h>
#include <cairo-svg.h>
#include <glib/gi18n-lib.h>

#define PIXELS_PER_POINT 3

typedef enum {
  FORMAT_SVG,
  FORMAT_PDF,
  FORMAT_PNG,
  N_FORMATS,
} Format;

static Format find_format(const char *path) {
  static const char *const endings[N_FORMATS] = {".svg", ".pdf", ".png"};
  g_autofree char *lower = g_ascii_strdown(path, -1);
  Format format = 0;
  while (format < N_FORMATS && !g_str_has_suffix(lower, endings[format]))
    format++;
  return format;
}

bool page_file_check_name(const char *path, GError **error) {
  if (find_format(path) < N_FORMATS)
    return true;
  g_autofree char *name = g_filename_display_name(path);
  g_set_error(error, ANI_ERROR, ANI_ERROR_INPUT, _("%s: the name must end in .svg, .pdf or .png"),
              name);
  return false;
}

static cairo_status_t append_bytes(void *bytes, const unsigned char *data, unsigned int length) {
  g_string_append_len(bytes, (const char *)data, length);
  return CAIRO_STATUS_SUCCESS;
}

static cairo_surface_t *create_surface(const Page *page, Format format, GString *bytes) {
  if (format == FORMAT_PNG)
    return cairo_image_surface_create(CAIRO_FORMAT_RGB24, PIXELS_PER_POINT * page->width,
                                      PIXELS_PER_POINT * page->height);
  if (format == FORMAT_SVG) {
    cairo_surface_t *svg =
        cairo_svg_surface_create_for_stream(append_bytes, bytes, page->width, page->height);
    cairo_svg_surface_set_document_unit(svg, CAIRO_SVG_UNIT_PT);
    return svg;
  }
  cairo_surface_t *pdf =
      cairo_pdf_surface_create_for_stream(append_bytes, bytes, page->width, page->height);
  cairo_pdf_surface_set_metadata(pdf, CAIRO_PDF_METADATA_TITLE, page->title);
  return pdf;
}

// Cairo turns text into outlines, which leaves nothing for a search or a screen reader to find.
static void insert_svg_title(GString *svg, const char *title) {
  const char *root = strstr(svg->str, "<svg");
  g_autofree char *element = g_markup_printf_escaped("\n<title>%s</title>", title);
  g_string_insert(svg, strchr(root, '>') + 1 - svg->str, element);
}

static cairo_status_t encode(const Page *page, Format format, GString *bytes) {
  cairo_surface_t *surface = create_surface(page, format, bytes);
  cairo_t *cr = cairo_create(surface);
  if (format == FORMAT_PNG)
    cairo_scale(cr, PIXELS_PER_POINT, PIXELS_PER_POINT);
  page->draw(cr, page->data);
  cairo_status_t status = cairo_status(cr);
  cairo_destroy(cr);
  if (!status && format == FORMAT_PNG)
    status = cairo_surface_write_to_png_stream(surface, append_bytes, bytes);
  cairo_surface_finish(surface);
  status = status ? status : cairo_surface_status(surface);
  cairo_surface_destroy(surface);
  if (!status && format == FORMAT_SVG)
    insert_svg_title(bytes, page->title);
  return status;
}

bool page_file_write(const Page *page, const char *path, GError **error) {
  if (!page_file_check_name(path, error))
    return false;
  G_GNUC_UNUSED g_auto(FileNumbers) numbers = language_begin_file_numbers();
  g_autoptr(GString) bytes = g_string_new(NULL);
  cairo_status_t status = encode(page, find_format(path), bytes);
  if (status) {
    g_autofree char *name = g_filename_display_name(path);
    g_set_error(error, ANI_ERROR, ANI_ERROR_OUTPUT, _("%s could not be drawn: %s"), name,
                cairo_status_to_string(status));
    return false;
  }
  return atomic_file_save(path, bytes->str, bytes->len, error);
}

GBytes *page_encode_png(cairo_surface_t *image, GError **error) {
  g_autoptr(GString) bytes = g_string_new(NULL);
  cairo_status_t status = cairo_surface_write_to_png_stream(image, append_bytes, bytes);
  if (!status)
    return g_string_free_to_bytes(g_steal_pointer(&bytes));
  g_set_error(error, ANI_ERROR, ANI_ERROR_OUTPUT, _("The picture could not be encoded: %s"),
              cairo_status_to_string(status));
  return NULL;
}
