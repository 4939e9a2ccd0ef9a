// Reads formulas by precedence climbing. Each function returns a node, or −1 with the error set.
#include "errors.h"
#include "functions.h"
#include "graph.h"
#include "spelling.h"
#include "token.h"

#include <glib/gi18n-lib.h>
#include <math.h>

typedef struct {
  const char *text;
  bool is_number;
  char point; // the decimal mark
  const FormulaName *names;
  int n_names;
  int *name_nodes;      // per name: 1 + its node, once it is on the graph
  const int *arguments; // the nodes of a, b and c, in the definition of a function
  Graph *graph;
  Token token, previous;
  int depth;
  FormulaSpan fault;
  GError **error;
} Parser;

enum {
  BINDS_OR = 1,
  BINDS_AND,
  BINDS_COMPARISON,
  BINDS_SUM,
  BINDS_PRODUCT,
};

enum {
  GREATEST_ORDER = 50, // of a Bessel function
};

typedef struct {
  int binds; // 0 if the token is no such operator
  Operation op;
  bool swapped;
} Infix;

static const Infix infixes[TOKEN_OR + 1] = {
    [TOKEN_TIMES] = {BINDS_PRODUCT, OP_MULTIPLY, false},
    [TOKEN_DIVIDE] = {BINDS_PRODUCT, OP_DIVIDE, false},
    [TOKEN_PLUS] = {BINDS_SUM, OP_ADD, false},
    [TOKEN_MINUS] = {BINDS_SUM, OP_SUBTRACT, false},
    [TOKEN_LESS] = {BINDS_COMPARISON, OP_LESS, false},
    [TOKEN_LESS_EQUAL] = {BINDS_COMPARISON, OP_LESS_EQUAL, false},
    [TOKEN_GREATER] = {BINDS_COMPARISON, OP_LESS, true},
    [TOKEN_GREATER_EQUAL] = {BINDS_COMPARISON, OP_LESS_EQUAL, true},
    [TOKEN_EQUAL] = {BINDS_COMPARISON, OP_EQUAL, false},
    [TOKEN_NOT_EQUAL] = {BINDS_COMPARISON, OP_NOT_EQUAL, false},
    [TOKEN_AND] = {BINDS_AND, OP_AND, false},
    [TOKEN_OR] = {BINDS_OR, OP_OR, false},
};

// In the order of FormulaVariable.
static const char *const built_in_names[] = {"x", "y", "t", "pi", NULL};

G_GNUC_PRINTF(3, 4) static int fail(Parser *parser, FormulaSpan span, const char *format, ...) {
  va_list arguments;
  va_start(arguments, format);
  g_propagate_error(parser->error,
                    g_error_new_valist(ANI_ERROR, ANI_ERROR_INPUT, format, arguments));
  va_end(arguments);
  parser->fault = span;
  return -1;
}

static Token advance(Parser *parser) {
  parser->previous = parser->token;
  parser->token = token_read(parser->text, token_end(parser->token), parser->point);
  return parser->previous;
}

static bool accept(Parser *parser, TokenKind kind) {
  if (parser->token.kind != kind)
    return false;
  advance(parser);
  return true;
}

static char *quote(const Parser *parser, Token token) {
  return spelling_excerpt(parser->text + token.span.start, token.span.length);
}

// What formulas have in place of a word or sign from another language, or NULL.
static const char *translate_foreign(const char *word) {
  static const char *const pairs[][2] = {
      {"=", "=="},          {"&", "&&"},        {"|", "||"},     {"[", "("},    {"]", ")"},
      {"{", "("},           {"}", ")"},         {"√", "sqrt"},   {"and", "&&"}, {"or", "||"},
      {"not", "!"},         {"~", "!"},         {"e", "exp(1)"}, {"time", "t"}, {";", ","},
      {"?", "if(c, a, b)"}, {"%", "mod(a, b)"},
  };
  for (size_t i = 0; i < G_N_ELEMENTS(pairs); i++)
    if (g_ascii_strcasecmp(word, pairs[i][0]) == 0)
      return pairs[i][1];
  return NULL;
}

// The present token does not fit, where a value or else an operator is due.
static int fail_at_token(Parser *parser, bool value_is_due) {
  Token token = parser->token;
  g_autofree char *word = quote(parser, token);
  g_autofree char *before = quote(parser, parser->previous);
  const char *native = translate_foreign(word);
  if (native && (token.kind == TOKEN_UNKNOWN || infixes[token_read(native, 0, '.').kind].binds))
    return fail(parser, token.span, _("Formulas have no “%s”. Did you mean “%s”?"), word, native);
  if (token.kind == TOKEN_UNKNOWN)
    return fail(parser, token.span, _("Formulas have no “%s”"), word);
  if (token.kind == TOKEN_END)
    return fail(parser, parser->previous.span, _("A value is missing after “%s”"), before);
  if (value_is_due)
    return fail(parser, token.span, _("A value is missing before “%s”"), word);
  if (token.kind == TOKEN_CLOSE)
    return fail(parser, token.span, _("This “)” closes no “(”"));
  if (token.kind == TOKEN_COMMA)
    return fail(parser, token.span,
                _("A comma cannot stand here. Write decimals with a point, as in 0.5"));
  return fail(parser, token.span, _("An operator such as “*” is missing between “%s” and “%s”"),
              before, word);
}

static int fail_at_function(Parser *parser, Token token, const char *name) {
  const Function *mistyped = function_find_mistyped(name);
  const char *meant = mistyped ? mistyped->name : translate_foreign(name);
  g_autofree char *advice = meant ? g_strdup_printf(_("Did you mean “%s”?"), meant)
                                  : g_strdup(_("The manual on problem files lists all functions"));
  g_autofree char *word = quote(parser, token);
  return fail(parser, token.span, _("Unknown function “%s”. %s"), word, advice);
}

static int fail_at_name(Parser *parser, Token token, const char *name) {
  g_autoptr(GPtrArray) known = g_ptr_array_new_null_terminated(0, NULL, true);
  for (int i = parser->is_number ? FORMULA_T + 1 : 0; built_in_names[i]; i++)
    g_ptr_array_add(known, (char *)built_in_names[i]);
  for (int i = 0; i < parser->n_names; i++)
    if (spelling_find(parser->names[i].name, built_in_names) < 0)
      g_ptr_array_add(known, (char *)parser->names[i].name);
  const char *native = translate_foreign(name);
  g_autofree char *advice = native ? g_strdup_printf(_("Did you mean “%s”?"), native)
                                   : spelling_advise(name, (const char *const *)known->pdata);
  g_autofree char *word = quote(parser, token);
  if (parser->is_number && parser->n_names == 0 && !native)
    return fail(parser, token.span, _("“%s” is not a finite number"), word);
  return fail(parser, token.span, _("Unknown name “%s”. %s"), word, advice);
}

// Letter case is free, but for T: it may mean the end time, so it is never taken for t.
static bool same_name(const char *a, const char *b) {
  if (g_ascii_strcasecmp(a, "t") == 0)
    return g_str_equal(a, b);
  return g_str_is_ascii(a) ? g_ascii_strcasecmp(a, b) == 0 : spelling_same(a, b);
}

static int find_name(const FormulaName *names, int n_names, const char *name) {
  for (int i = 0; i < n_names; i++)
    if (same_name(name, names[i].name))
      return i;
  return -1;
}

static int find_built_in(const char *name) {
  for (int i = 0; built_in_names[i]; i++)
    if (same_name(name, built_in_names[i]))
      return i;
  return -1;
}

static int parse_expression(Parser *parser, int least_binding);

static int close_bracket(Parser *parser, Token open, int node) {
  if (node < 0 || accept(parser, TOKEN_CLOSE))
    return node;
  if (parser->token.kind == TOKEN_END)
    return fail(parser, open.span, _("This “(” is never closed"));
  return fail_at_token(parser, false);
}

static int apply_function(Parser *parser, Token name, const Function *function,
                          const int arguments[3]) {
  if (function->definition) {
    Parser inner = {
        .text = function->definition, .point = '.', .arguments = arguments, .graph = parser->graph};
    advance(&inner);
    return parse_expression(&inner, BINDS_OR);
  }
  const GraphNode *order = graph_node(parser->graph, arguments[0]);
  if (operation_has_order(function->op) &&
      (order->op != OP_CONSTANT || order->value != floor(order->value) || order->value < 0 ||
       order->value > GREATEST_ORDER))
    return fail(parser, name.span,
                _("The first argument of “%s” is its order: a whole number from 0 to %d"),
                function->name, GREATEST_ORDER);
  return graph_apply(parser->graph, function->op, arguments[0], arguments[1], arguments[2]);
}

static int parse_call(Parser *parser, Token name, const Function *function) {
  Token open = advance(parser);
  int arguments[3] = {0}, n = 0, node;
  do {
    node = parse_expression(parser, BINDS_OR);
    if (node >= 0 && n == 2 && (function->op == OP_MIN || function->op == OP_MAX))
      arguments[1] = graph_binary(parser->graph, function->op, arguments[1], node);
    else if (n++ < 3)
      arguments[n - 1] = node;
  } while (node >= 0 && accept(parser, TOKEN_COMMA));
  if (close_bracket(parser, open, node) < 0)
    return -1;
  function = function_find(function->name, n);
  int arity = function->n_arguments;
  if (n != arity)
    return fail(
        parser, name.span,
        ngettext("“%s” takes %d argument, not %d", "“%s” takes %d arguments, not %d", arity),
        function->name, arity, n);
  return apply_function(parser, name, function, arguments);
}

static int use_name(Parser *parser, Token token, int i) {
  if (!parser->names[i].value)
    return fail(parser, token.span, _("“%s” is defined in terms of itself"), parser->names[i].name);
  if (!parser->name_nodes[i])
    parser->name_nodes[i] = 1 + graph_add_formula(parser->graph, parser->names[i].value);
  if (graph_size(parser->graph) > FORMULA_MAX_OPERATIONS)
    return fail(parser, token.span, _("The formula takes more than %d operations"),
                FORMULA_MAX_OPERATIONS);
  return parser->name_nodes[i] - 1;
}

static int parse_name(Parser *parser) {
  Token token = advance(parser);
  g_autofree char *name = token_name(parser->text, token);
  bool is_call = parser->token.kind == TOKEN_OPEN;
  if (parser->arguments && !name[1])
    return parser->arguments[*name - 'a'];
  const Function *function = function_find(name, 1);
  int given = find_name(parser->names, parser->n_names, name), built_in = find_built_in(name);
  // With a parameter gamma, gamma(1 - x) is a product that lacks its sign.
  if (is_call && function && (given < 0 || function->is_reserved))
    return parse_call(parser, token, function);
  if (given >= 0)
    return use_name(parser, token, given);
  if (built_in > FORMULA_T)
    return graph_constant(parser->graph, G_PI);
  if (built_in >= 0)
    return graph_apply(parser->graph, OP_X + built_in, 0, 0, 0);
  bool value_follows = parser->token.kind == TOKEN_NAME || parser->token.kind == TOKEN_NUMBER;
  if (function && (function->is_reserved || value_follows))
    return fail(parser, token.span, _("“%s” needs brackets around its argument"), name);
  return (is_call ? fail_at_function : fail_at_name)(parser, token, name);
}

static int parse_value(Parser *parser) {
  Token token = parser->token;
  if (token.kind == TOKEN_NAME)
    return parse_name(parser);
  if (accept(parser, TOKEN_OPEN))
    return close_bracket(parser, token, parse_expression(parser, BINDS_OR));
  if (!accept(parser, TOKEN_NUMBER))
    return fail_at_token(parser, true);
  if (isinf(token.value))
    return fail(parser, token.span, _("This number is too large"));
  return graph_constant(parser->graph, token.value);
}

static int parse_signed(Parser *parser);

static int parse_power(Parser *parser) {
  int base = parse_value(parser), exponent;
  if (base >= 0 && accept(parser, TOKEN_SUPERSCRIPT))
    exponent = graph_constant(parser->graph, parser->previous.value);
  else if (base >= 0 && accept(parser, TOKEN_POWER))
    exponent = parse_signed(parser);
  else
    return base;
  return exponent < 0 ? -1 : graph_binary(parser->graph, OP_POWER, base, exponent);
}

// All recursion passes through here.
static int parse_signed(Parser *parser) {
  if (parser->depth > FORMULA_MAX_NESTING)
    return fail(parser, parser->previous.span, _("The formula is nested more than %d deep"),
                FORMULA_MAX_NESTING);
  parser->depth++;
  TokenKind sign = parser->token.kind;
  bool is_signed =
      accept(parser, TOKEN_PLUS) || accept(parser, TOKEN_MINUS) || accept(parser, TOKEN_NOT);
  int node = is_signed ? parse_signed(parser) : parse_power(parser);
  parser->depth--;
  if (node < 0 || !is_signed || sign == TOKEN_PLUS)
    return node;
  return graph_unary(parser->graph, sign == TOKEN_MINUS ? OP_NEGATE : OP_NOT, node);
}

static int parse_expression(Parser *parser, int least_binding) {
  int left = parse_signed(parser);
  int compared = -1; // the b of a < b, so that a < b < c means a < b && b < c
  while (left >= 0 && infixes[parser->token.kind].binds >= least_binding) {
    Infix infix = infixes[advance(parser).kind];
    int right = parse_expression(parser, infix.binds + 1);
    if (right < 0)
      return -1;
    bool continues = infix.binds == BINDS_COMPARISON && compared >= 0;
    int a = continues ? compared : left;
    int node =
        graph_binary(parser->graph, infix.op, infix.swapped ? right : a, infix.swapped ? a : right);
    left = continues ? graph_binary(parser->graph, OP_AND, left, node) : node;
    compared = infix.binds == BINDS_COMPARISON ? right : -1;
  }
  return left;
}

// A text that is one number may have a decimal comma, unless that could part thousands as well.
static bool choose_decimal_mark(Parser *parser) {
  Token number = token_read(parser->text, 0, ',');
  if (number.kind == TOKEN_PLUS || number.kind == TOKEN_MINUS)
    number = token_read(parser->text, token_end(number), ',');
  const char *digits = parser->text + number.span.start, *comma = strchr(digits, ',');
  bool is_plain = comma && g_ascii_isdigit(comma[1]) && number.kind == TOKEN_NUMBER &&
                  token_read(parser->text, token_end(number), ',').kind == TOKEN_END;
  parser->point = is_plain ? ',' : '.';
  if (!is_plain || *digits == '0' || comma - digits > 3 || strspn(comma + 1, "0123456789") != 3 ||
      digits + number.span.length != comma + 4)
    return true;
  int n = comma - digits;
  fail(parser, number.span, _("This comma is ambiguous: write %.*s.%.3s or %.*s%.3s"), n, digits,
       comma + 1, n, digits, comma + 1);
  return false;
}

static int parse_all(Parser *parser) {
  size_t length = strlen(parser->text);
  if (length > FORMULA_MAX_LENGTH)
    return fail(parser, (FormulaSpan){0}, _("The formula is longer than %d bytes"),
                FORMULA_MAX_LENGTH);
  if (!g_utf8_validate(parser->text, length, NULL))
    return fail(parser, (FormulaSpan){0}, _("The formula is not valid UTF-8"));
  if (!choose_decimal_mark(parser))
    return -1;
  advance(parser);
  if (parser->token.kind == TOKEN_END)
    return fail(parser, (FormulaSpan){0}, _("The formula is empty"));
  int root = parse_expression(parser, BINDS_OR);
  return root < 0 || parser->token.kind == TOKEN_END ? root : fail_at_token(parser, false);
}

static Formula *parse(const char *text, bool is_number, const FormulaName *names, int n_names,
                      FormulaSpan *fault, GError **error) {
  g_autoptr(Graph) graph = graph_new();
  g_autofree int *name_nodes = g_new0(int, n_names);
  Parser parser = {.text = text,
                   .is_number = is_number,
                   .names = names,
                   .n_names = n_names,
                   .name_nodes = name_nodes,
                   .graph = graph,
                   .error = error};
  int root = parse_all(&parser);
  if (fault)
    *fault = parser.fault;
  return root < 0 ? NULL : graph_to_formula(graph, root);
}

Formula *formula_parse(const char *text, const FormulaName *names, int n_names, FormulaSpan *fault,
                       GError **error) {
  return parse(text, false, names, n_names, fault, error);
}

bool formula_parse_number(const char *text, const FormulaName *names, int n_names, double *value,
                          FormulaSpan *fault, GError **error) {
  g_autoptr(Formula) formula = parse(text, true, names, n_names, fault, error);
  if (!formula)
    return false;
  double number = formula_evaluate(formula, 0, 0, 0);
  if (formula_is_constant(formula) && isfinite(number)) {
    *value = number;
    return true;
  }
  if (fault)
    *fault = (FormulaSpan){0, strlen(text)};
  g_autofree char *excerpt = spelling_excerpt(text, -1);
  if (!formula_is_constant(formula))
    g_set_error(error, ANI_ERROR, ANI_ERROR_INPUT, _("“%s” must not depend on x, y or t"), excerpt);
  else if (formula_overflows(formula, 0, 0, 0))
    g_set_error(error, ANI_ERROR, ANI_ERROR_INPUT,
                _("“%s” overflows: a step of it passes the greatest number, 1.8e308"), excerpt);
  else
    g_set_error(error, ANI_ERROR, ANI_ERROR_INPUT, _("“%s” is not a finite number"), excerpt);
  return false;
}

void formula_mark_used_names(const char *text, const FormulaName *names, int n_names, bool *used) {
  if (strlen(text) > FORMULA_MAX_LENGTH || !g_utf8_validate(text, -1, NULL))
    return;
  for (Token token = token_read(text, 0, '.'); token.kind != TOKEN_END;
       token = token_read(text, token_end(token), '.')) {
    g_autofree char *name = token.kind == TOKEN_NAME ? token_name(text, token) : NULL;
    int i = name ? find_name(names, n_names, name) : -1;
    if (i >= 0)
      used[i] = true;
  }
}
