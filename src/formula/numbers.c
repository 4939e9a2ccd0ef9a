#include "numbers.h"

static NumberText formatted(const char *format, double value) {
  NumberText number;
  g_ascii_formatd(number.text, sizeof number.text, format, value);
  return number;
}

NumberText number_text(double value) {
  NumberText number = formatted("%.15g", value);
  if (g_ascii_strtod(number.text, NULL) != value)
    number = formatted("%.16g", value);
  return g_ascii_strtod(number.text, NULL) == value ? number : formatted("%.17g", value);
}

NumberText number_text_short(double value) {
  return formatted("%g", value);
}
