#include "formula-markup.h"

#include "token.h"
#include "typeset.h"

#include <langinfo.h>

#define ALL_DIGITS 15
#define THIN_SPACE "\u202f"

typedef struct {
  const char *text;
  char point; // the decimal mark
  bool eps_is_parameter;
  bool raised; // Pango does not come down again from nested super- and subscripts
  GString *markup;
} Setter;

static Token read_from(const Setter *setter, int from) {
  return token_read(setter->text, from, setter->point);
}

static Token read_after(const Setter *setter, Token token) {
  return read_from(setter, token_end(token));
}

static Token find_close(const Setter *setter, Token open) {
  Token token = open;
  for (int depth = 1; depth > 0 && token.kind != TOKEN_END;) {
    token = read_after(setter, token);
    depth += (token.kind == TOKEN_OPEN) - (token.kind == TOKEN_CLOSE);
  }
  return token;
}

static bool is_sign(Token token) {
  return token.kind == TOKEN_PLUS || token.kind == TOKEN_MINUS || token.kind == TOKEN_NOT;
}

static bool raises(Token token) {
  return token.kind == TOKEN_POWER || token.kind == TOKEN_SUPERSCRIPT;
}

// As the parser reads an exponent: signs, a value, and that value's own power.
static Token find_last_of_exponent(const Setter *setter, Token token) {
  while (is_sign(token))
    token = read_after(setter, token);
  if (token.kind == TOKEN_NAME && read_after(setter, token).kind == TOKEN_OPEN)
    token = read_after(setter, token);
  if (token.kind == TOKEN_OPEN)
    token = find_close(setter, token);
  Token next = read_after(setter, token);
  if (next.kind == TOKEN_POWER)
    return find_last_of_exponent(setter, read_after(setter, next));
  return next.kind == TOKEN_SUPERSCRIPT ? next : token;
}

// 2×10⁻⁶ is itself a product and a power, so it needs parentheses as a divisor or a base.
static void set_number(const Setter *setter, Token token, bool divided) {
  g_autofree char *number = typeset_brief(token.value, ALL_DIGITS);
  bool is_product = strstr(number, "×") != NULL;
  bool is_power = !g_str_is_ascii(number);
  bool needs_parentheses =
      (is_product && divided) || (is_power && raises(read_after(setter, token)));
  g_string_append_printf(setter->markup, needs_parentheses ? "(%s)" : "%s", number);
}

// Returns the last token that it has used.
static Token set_name(const Setter *setter, Token token) {
  static const char *const symbols[][2] = {
      {"x", "<i>x</i>"},
      {"X", "<i>x</i>"},
      {"y", "<i>y</i>"},
      {"Y", "<i>y</i>"},
      {"t", "<i>t</i>"},
      {"pi", "π"},
      {"exact", "<i>u</i><sub>exact</sub>"},
  };
  g_autofree char *name = token_name(setter->text, token);
  const char *symbol = name; // names hold nothing that markup would need escaped
  for (gsize i = 0; i < G_N_ELEMENTS(symbols); i++)
    if (g_str_equal(name, symbols[i][0]) && !(setter->raised && strstr(symbols[i][1], "<sub>")))
      symbol = symbols[i][1];
  if (g_ascii_strcasecmp(name, "eps") == 0 && !setter->eps_is_parameter)
    symbol = "<i>ε</i>";
  Token open = read_after(setter, token);
  bool is_root = g_str_equal(name, "sqrt") && open.kind == TOKEN_OPEN;
  g_string_append(setter->markup, is_root ? "√" : symbol);
  if (!is_root)
    return token;

  // √5 needs no parentheses, unless a factor or a power follows that the root might seem to cover.
  Token radicand = read_after(setter, open), close = read_after(setter, radicand);
  Token next = read_after(setter, close);
  if (radicand.kind != TOKEN_NUMBER || close.kind != TOKEN_CLOSE || radicand.value >= 1e4 ||
      radicand.value < 1e-2 || raises(next) || next.kind == TOKEN_TIMES ||
      next.kind == TOKEN_DIVIDE)
    return token;
  set_number(setter, radicand, false);
  return close;
}

// Whether it is printed as a name of several letters.
static bool is_word(const Setter *setter, Token token) {
  g_autofree char *name = token.kind == TOKEN_NAME ? token_name(setter->text, token) : NULL;
  return name && g_utf8_strlen(name, -1) > 1 && !g_str_equal(name, "pi") &&
         (setter->eps_is_parameter || !g_str_equal(name, "eps"));
}

// Factors stand side by side, unless that would read as one number, a call or a longer divisor.
static const char *times_sign(const Setter *setter, Token before, Token token, bool divided) {
  Token next = read_after(setter, token);
  bool after_word = is_word(setter, before);
  if (divided || next.kind == TOKEN_NUMBER || is_sign(next) ||
      (after_word && next.kind == TOKEN_OPEN))
    return "·";
  return after_word || is_word(setter, next) ? THIN_SPACE : "";
}

static const char *other_sign(TokenKind kind, bool after_value) {
  static const char *const signs[] = {
      [TOKEN_NOT] = "¬",          [TOKEN_DIVIDE] = "/",          [TOKEN_PLUS] = " + ",
      [TOKEN_MINUS] = " − ",      [TOKEN_LESS] = " &lt; ",       [TOKEN_LESS_EQUAL] = " ≤ ",
      [TOKEN_GREATER] = " &gt; ", [TOKEN_GREATER_EQUAL] = " ≥ ", [TOKEN_EQUAL] = " = ",
      [TOKEN_NOT_EQUAL] = " ≠ ",  [TOKEN_AND] = " ∧ ",           [TOKEN_OR] = " ∨ ",
  };
  if (!after_value && (kind == TOKEN_PLUS || kind == TOKEN_MINUS))
    return kind == TOKEN_PLUS ? "+" : "−";
  if (kind == TOKEN_COMMA)
    return formula_markup_separator();
  return signs[kind] ? signs[kind] : "";
}

static void set_range(const Setter *setter, int from, int to);

// These two return their last token.

static Token set_group(const Setter *setter, Token open) {
  Token close = find_close(setter, open);
  g_string_append_c(setter->markup, '(');
  set_range(setter, token_end(open), close.span.start);
  g_string_append_c(setter->markup, ')');
  return close;
}

static Token set_exponent(const Setter *setter, Token power) {
  Token first = read_after(setter, power), last = find_last_of_exponent(setter, first);
  Setter above = *setter;
  above.raised = true;
  g_string_append(setter->markup, setter->raised ? "^(" : "<sup>");
  if (first.kind == TOKEN_OPEN && find_close(setter, first).span.start == last.span.start)
    set_range(&above, token_end(first), last.span.start);
  else
    set_range(&above, token_end(power), token_end(last));
  g_string_append(setter->markup, setter->raised ? ")" : "</sup>");
  return last;
}

static void set_range(const Setter *setter, int from, int to) {
  Token before = {.kind = TOKEN_END};
  bool divided = false; // within the present term
  for (Token token = read_from(setter, from); token.kind != TOKEN_END && token.span.start < to;
       before = token, token = read_after(setter, token)) {
    bool after_value = before.kind == TOKEN_NUMBER || before.kind == TOKEN_NAME ||
                       before.kind == TOKEN_CLOSE || before.kind == TOKEN_SUPERSCRIPT;
    switch (token.kind) {
    case TOKEN_NUMBER:
      set_number(setter, token, divided);
      break;
    case TOKEN_NAME:
      token = set_name(setter, token);
      break;
    case TOKEN_OPEN:
      token = set_group(setter, token);
      break;
    case TOKEN_POWER:
      token = set_exponent(setter, token);
      break;
    case TOKEN_SUPERSCRIPT:
      g_string_append(setter->markup, token.value == 2 ? "²" : "³");
      break;
    case TOKEN_TIMES:
      g_string_append(setter->markup, times_sign(setter, before, token, divided));
      break;
    default:
      g_string_append(setter->markup, other_sign(token.kind, after_value));
      divided = token.kind == TOKEN_DIVIDE || (divided && !after_value);
    }
  }
}

char *formula_markup(const char *text, bool eps_is_parameter) {
  // Without parentheses, a comma can only be that of a lone number.
  char point = strchr(text, ',') && !strchr(text, '(') ? ',' : '.';
  Setter setter = {.text = text,
                   .point = point,
                   .eps_is_parameter = eps_is_parameter,
                   .markup = g_string_new(NULL)};
  set_range(&setter, 0, (int)strlen(text));
  return g_string_free(setter.markup, FALSE);
}

const char *formula_markup_separator(void) {
  return g_str_equal(nl_langinfo(RADIXCHAR), ",") ? "; " : ", ";
}
