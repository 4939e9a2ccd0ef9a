#include "manual.h"

#include "learn-resources.h"

#include <md4c.h>
#include <stdbool.h>

typedef struct {
  GArray *blocks;
  Block next; // what is known of the block being read
  GString *markup, *plain;
  GArray *numbers; // for each open list that of its next item, or 0 if it has bullets
} Reader;

static void block_clear(void *data) {
  Block *block = data;
  g_free(block->markup);
  g_free(block->target);
  g_free(block->bullet);
}

// As GitHub makes it of a heading.
static char *make_anchor(const char *heading) {
  GString *anchor = g_string_new(NULL);
  for (const char *at = heading; *at; at = g_utf8_next_char(at)) {
    gunichar c = g_utf8_get_char(at);
    if (g_unichar_isalnum(c) || c == '-' || c == '_' || c == ' ')
      g_string_append_unichar(anchor, c == ' ' ? '-' : g_unichar_tolower(c));
  }
  return g_string_free(anchor, FALSE);
}

static void end_block(Reader *reader) {
  Block block = reader->next;
  g_autofree char *plain = g_strdup(reader->plain->str);
  g_string_truncate(reader->plain, 0);
  if (reader->markup->len == 0 && block.kind == BLOCK_PARAGRAPH)
    return;
  block.markup = g_strchomp(g_strdup(reader->markup->str));
  if (block.kind == BLOCK_HEADING)
    block.target = make_anchor(plain);
  else
    block.depth = (int)reader->numbers->len;
  g_array_append_val(reader->blocks, block);
  reader->next = (Block){.row = block.row, .column = block.column + 1};
  g_string_truncate(reader->markup, 0);
}

static char *take_bullet(Reader *reader) {
  guint *number = &g_array_index(reader->numbers, guint, reader->numbers->len - 1);
  return *number ? g_strdup_printf("%u.", (*number)++) : g_strdup("•");
}

static int enter_block(MD_BLOCKTYPE type, void *detail, void *data) {
  Reader *reader = data;
  Block *next = &reader->next;
  end_block(reader); // an item's text has no paragraph around it
  if (type == MD_BLOCK_H) {
    next->kind = BLOCK_HEADING;
    next->depth = (int)((MD_BLOCK_H_DETAIL *)detail)->level;
  } else if (type == MD_BLOCK_CODE) {
    next->kind = BLOCK_CODE;
  } else if (type == MD_BLOCK_UL || type == MD_BLOCK_OL) {
    guint first = type == MD_BLOCK_OL ? ((MD_BLOCK_OL_DETAIL *)detail)->start : 0;
    g_array_append_val(reader->numbers, first);
  } else if (type == MD_BLOCK_LI) {
    g_free(next->bullet);
    next->bullet = take_bullet(reader);
  } else if (type == MD_BLOCK_TABLE) {
    next->row = -1;
  } else if (type == MD_BLOCK_TR) {
    next->row++;
    next->column = 0;
  } else if (type == MD_BLOCK_TH || type == MD_BLOCK_TD) {
    next->kind = BLOCK_CELL;
  }
  return 0;
}

static int leave_block(MD_BLOCKTYPE type, G_GNUC_UNUSED void *detail, void *data) {
  Reader *reader = data;
  if (type == MD_BLOCK_HTML) // a comment
    g_string_truncate(reader->markup, 0);
  end_block(reader);
  if (type == MD_BLOCK_UL || type == MD_BLOCK_OL)
    g_array_set_size(reader->numbers, reader->numbers->len - 1);
  return 0;
}

static const char *find_tag(MD_SPANTYPE type) {
  static const char *const tags[] = {
      [MD_SPAN_EM] = "i", [MD_SPAN_STRONG] = "b", [MD_SPAN_A] = "a", [MD_SPAN_CODE] = "tt"};
  return type < G_N_ELEMENTS(tags) ? tags[type] : NULL;
}

static int enter_span(MD_SPANTYPE type, void *detail, void *data) {
  Reader *reader = data;
  if (type == MD_SPAN_IMG) {
    const MD_ATTRIBUTE *source = &((MD_SPAN_IMG_DETAIL *)detail)->src;
    end_block(reader);
    reader->next.kind = BLOCK_PICTURE;
    reader->next.target = g_strndup(source->text, source->size);
  } else if (type == MD_SPAN_A) {
    const MD_ATTRIBUTE *link = &((MD_SPAN_A_DETAIL *)detail)->href;
    g_autofree char *escaped = g_markup_escape_text(link->text, link->size);
    g_string_append_printf(reader->markup, "<a href=\"%s\">", escaped);
  } else if (find_tag(type)) {
    g_string_append_printf(reader->markup, "<%s>", find_tag(type));
  }
  return 0;
}

static int leave_span(MD_SPANTYPE type, G_GNUC_UNUSED void *detail, void *data) {
  Reader *reader = data;
  if (type == MD_SPAN_IMG)
    end_block(reader);
  else if (find_tag(type))
    g_string_append_printf(reader->markup, "</%s>", find_tag(type));
  return 0;
}

static int add_text(MD_TEXTTYPE type, const MD_CHAR *start, MD_SIZE size, void *data) {
  static const char *const shared_with_html[] = {"<sub>", "</sub>", "<sup>", "</sup>",
                                                 "&lt;",  "&gt;",   "&amp;", NULL};
  Reader *reader = data;
  g_autofree char *text = type == MD_TEXT_SOFTBR ? g_strdup(" ") : g_strndup(start, size);
  if ((type == MD_TEXT_HTML || type == MD_TEXT_ENTITY) && g_strv_contains(shared_with_html, text)) {
    g_string_append(reader->markup, text);
    return 0;
  }
  g_autofree char *escaped = g_markup_escape_text(text, -1);
  g_string_append(reader->markup, escaped);
  g_string_append(reader->plain, text);
  return 0;
}

static ManualPage *page_new(const char *name) {
  static const MD_PARSER parser = {
      .flags = MD_FLAG_TABLES,
      .enter_block = enter_block,
      .leave_block = leave_block,
      .enter_span = enter_span,
      .leave_span = leave_span,
      .text = add_text,
  };
  ManualPage *page = g_new(ManualPage, 1);
  *page = (ManualPage){g_strdup(name), g_array_new(FALSE, FALSE, sizeof(Block))};
  g_array_set_clear_func(page->blocks, block_clear);
  g_autofree char *path = g_strconcat(MANUAL_FOLDER, name, NULL);
  g_autoptr(GBytes) source = g_resource_lookup_data(learn_get_resource(), path, 0, NULL);
  g_autoptr(GString) markup = g_string_new(NULL);
  g_autoptr(GString) plain = g_string_new(NULL);
  g_autoptr(GArray) numbers = g_array_new(FALSE, FALSE, sizeof(guint));
  Reader reader = {.blocks = page->blocks, .markup = markup, .plain = plain, .numbers = numbers};
  md_parse(g_bytes_get_data(source, NULL), g_bytes_get_size(source), &parser, &reader);
  return page;
}

static void page_free(void *data) {
  ManualPage *page = data;
  g_array_unref(page->blocks);
  g_free(page->name);
  g_free(page);
}

static int compare_pages(const void *a, const void *b) {
  return strcmp((*(ManualPage *const *)a)->name, (*(ManualPage *const *)b)->name);
}

GPtrArray *manual_load(void) {
  GPtrArray *pages = g_ptr_array_new_with_free_func(page_free);
  g_auto(GStrv) names = g_resource_enumerate_children(learn_get_resource(), MANUAL_FOLDER, 0, NULL);
  for (char **name = names; *name; name++)
    if (g_str_has_suffix(*name, ".md") && !g_str_equal(*name, MANUAL_GUIDE))
      g_ptr_array_add(pages, page_new(*name));
  g_ptr_array_sort(pages, compare_pages);
  g_ptr_array_insert(pages, 0, page_new(MANUAL_GUIDE));
  return pages;
}
