// Numbers as text, the same in every locale.
#pragma once

#include <glib.h>

// A value to pass straight to printf: number_text(x).text.
typedef struct {
  char text[G_ASCII_DTOSTR_BUF_SIZE];
} NumberText;

// The shortest text that reads back exactly.
NumberText number_text(double value);
// Six digits, for messages.
NumberText number_text_short(double value);
