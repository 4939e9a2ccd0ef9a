#include "token.h"

#include "spelling.h"

// Longer signs stand before those that they begin with.
static const struct {
  const char *text;
  TokenKind kind;
} signs[] = {
    {"**", TOKEN_POWER},        {"<=", TOKEN_LESS_EQUAL}, {">=", TOKEN_GREATER_EQUAL},
    {"==", TOKEN_EQUAL},        {"!=", TOKEN_NOT_EQUAL},  {"&&", TOKEN_AND},
    {"||", TOKEN_OR},           {"(", TOKEN_OPEN},        {")", TOKEN_CLOSE},
    {",", TOKEN_COMMA},         {"!", TOKEN_NOT},         {"^", TOKEN_POWER},
    {"*", TOKEN_TIMES},         {"/", TOKEN_DIVIDE},      {"+", TOKEN_PLUS},
    {"-", TOKEN_MINUS},         {"<", TOKEN_LESS},        {">", TOKEN_GREATER},
    {"−", TOKEN_MINUS},         {"–", TOKEN_MINUS},       {"‐", TOKEN_MINUS},
    {"‑", TOKEN_MINUS},         {"·", TOKEN_TIMES},       {"⋅", TOKEN_TIMES},
    {"×", TOKEN_TIMES},         {"÷", TOKEN_DIVIDE},      {"≤", TOKEN_LESS_EQUAL},
    {"≥", TOKEN_GREATER_EQUAL}, {"≠", TOKEN_NOT_EQUAL},   {"²", TOKEN_SUPERSCRIPT},
    {"³", TOKEN_SUPERSCRIPT},   {".*", TOKEN_TIMES},      {"./", TOKEN_DIVIDE},
    {".^", TOKEN_POWER},        {"~=", TOKEN_NOT_EQUAL},
};

static const char *read_sign(const char *p, TokenKind *kind) {
  for (size_t i = 0; i < G_N_ELEMENTS(signs); i++)
    if (*p == *signs[i].text && strncmp(p, signs[i].text, strlen(signs[i].text)) == 0) {
      *kind = signs[i].kind;
      return p + strlen(signs[i].text);
    }
  *kind = *p ? TOKEN_UNKNOWN : TOKEN_END;
  return *p ? g_utf8_next_char(p) : p;
}

static const char *copy_digits(const char *p, GString *plain) {
  for (; g_ascii_isdigit(*p); p++)
    g_string_append_c(plain, *p);
  return p;
}

static const char *read_number(const char *p, char point, double *value) {
  g_autoptr(GString) plain = g_string_new(NULL);
  p = copy_digits(p, plain);
  if (*p == point)
    p = copy_digits(p + 1, g_string_append_c(plain, '.'));
  if (*p == 'e' || *p == 'E') {
    TokenKind sign;
    const char *after_sign = read_sign(p + 1, &sign);
    const char *digits = sign == TOKEN_PLUS || sign == TOKEN_MINUS ? after_sign : p + 1;
    if (g_ascii_isdigit(*digits))
      p = copy_digits(digits, g_string_append(plain, sign == TOKEN_MINUS ? "e-" : "e"));
  }
  *value = g_ascii_strtod(plain->str, NULL);
  return p;
}

static bool is_letter(const char *p) {
  return *p == '_' || g_unichar_isalpha(g_utf8_get_char(p));
}

// Python's np.sin is sin.
static const char *skip_module(const char *name) {
  static const char *const modules[] = {"np.", "numpy.", "math.", "scipy.special.", "special."};
  for (size_t i = 0; i < G_N_ELEMENTS(modules); i++)
    if (g_str_has_prefix(name, modules[i]) && is_letter(name + strlen(modules[i])))
      return name + strlen(modules[i]);
  return name;
}

Token token_read(const char *text, int from, char point) {
  const char *start = spelling_skip_blanks(text + from);
  Token token = {0};
  const char *end = start;
  if (g_ascii_isdigit(*start) || (*start == '.' && point == '.' && g_ascii_isdigit(start[1]))) {
    token.kind = TOKEN_NUMBER;
    end = read_number(start, point, &token.value);
  } else if (is_letter(start)) {
    token.kind = TOKEN_NAME;
    start = end = skip_module(start);
    while (is_letter(end) || g_ascii_isdigit(*end))
      end = g_utf8_next_char(end);
  } else {
    end = read_sign(start, &token.kind);
    if (token.kind == TOKEN_SUPERSCRIPT)
      token.value = g_utf8_get_char(start) == u'²' ? 2 : 3;
  }
  token.span = (FormulaSpan){start - text, end - start};
  return token;
}

char *token_name(const char *text, Token token) {
  g_autofree char *name = g_strndup(text + token.span.start, token.span.length);
  if (g_str_equal(name, "ε") || g_str_equal(name, "ϵ"))
    return g_strdup("eps");
  return g_str_equal(name, "π") ? g_strdup("pi") : g_steal_pointer(&name);
}
