// The words and signs of a formula, in their typographic spellings too.
#pragma once

#include "formula.h"

typedef enum {
  TOKEN_END,
  TOKEN_UNKNOWN,
  TOKEN_NUMBER,
  TOKEN_NAME,
  TOKEN_OPEN,
  TOKEN_CLOSE,
  TOKEN_COMMA,
  TOKEN_NOT,
  TOKEN_POWER,
  TOKEN_SUPERSCRIPT, // ² or ³, with its value
  TOKEN_TIMES,
  TOKEN_DIVIDE,
  TOKEN_PLUS,
  TOKEN_MINUS,
  TOKEN_LESS,
  TOKEN_LESS_EQUAL,
  TOKEN_GREATER,
  TOKEN_GREATER_EQUAL,
  TOKEN_EQUAL,
  TOKEN_NOT_EQUAL,
  TOKEN_AND,
  TOKEN_OR,
} TokenKind;

typedef struct {
  TokenKind kind;
  FormulaSpan span;
  double value;
} Token;

// The first token at or after byte `from` of valid UTF-8. `point` is the decimal mark.
Token token_read(const char *text, int from, char point);

static inline int token_end(Token token) {
  return token.span.start + token.span.length;
}

// The text of a name, with "eps" for ε and "pi" for π.
char *token_name(const char *text, Token token);
