#include "io/features/condition.h"

#include <stdlib.h>
#include <string.h>

#include "base/memory.h"
#include "base/number.h"
#include "io/table/table.h"
#include "io/text/date.h"

/* What stands between one AND or OR and the next. */
typedef struct {
    size_t first_mention;
    h2p_literal literal;
    char date_separator;
    bool has_field;
    bool has_text;
    bool has_operator;
    bool is_ordered;
    bool has_time;
    bool takes_text_apart;   /* by LIKE or a function, so that a date must stay as it is written */
    bool awaits_upper_bound; /* of BETWEEN, so that the next AND is its own */
} clause;

typedef struct {
    const char *at;
    h2p_records *records;
    h2p_condition *condition;
    h2p_error *error;
    clause clause;
    bool has_field;
    bool awaits_type; /* after the AS of a CAST */
} scanner;

static char next_character(const char **at) {
    static const char *const opening_quotes[] = {"‘", "“"};
    for (size_t i = 0; i < H2P_COUNT_OF(opening_quotes); i++) {
        if (strncmp(*at, opening_quotes[i], strlen(opening_quotes[i])) == 0) {
            *at += strlen(opening_quotes[i]);
            return "'\""[i];
        }
    }
    return (char)(**at ? h2p_next_plain_character(at) : '\0');
}

static char peek(const char *at) {
    return next_character(&at);
}

static int lower(char letter) {
    return letter >= 'A' && letter <= 'Z' ? letter - 'A' + 'a' : letter;
}

static bool is_in_word(char byte) {
    return h2p_is_digit(byte) || (lower(byte) >= 'a' && lower(byte) <= 'z') || byte == '_' ||
           byte == ':' || (unsigned char)byte >= 0x80U;
}

/* Where `name` ends if the text starts with it, in any case or width; else NULL. */
static const char *match(const char *text, const char *name) {
    char last = '\0';
    while (*name) {
        last = next_character(&name);
        if (lower(next_character(&text)) != lower(last)) {
            return NULL;
        }
    }
    return last && !(is_in_word(last) && is_in_word(peek(text))) ? text : NULL;
}

/* The longest name that the text starts with, and of equals the one in the very same case. */
static size_t longest_field(const h2p_records *records, const char *text, const char **end) {
    size_t best = H2P_NO_COLUMN;
    bool is_exact = false;
    *end = text;
    for (size_t i = 0; i < (records->labels ? 2 : 1) * records->field_count; i++) {
        size_t field = i % records->field_count;
        const char *name = i == field ? records->names[field] : records->labels[field];
        const char *matched = match(text, name);
        bool is_same = strncmp(text, name, strlen(name)) == 0;
        if (matched && (matched > *end || (matched == *end && is_same && !is_exact))) {
            best = field;
            *end = matched;
            is_exact = is_same;
        }
    }
    return best;
}

static h2p_status mention(scanner *scan, size_t field) {
    h2p_condition *condition = scan->condition;
    H2P_NEED(H2P_RESERVE(condition->mentions, condition->mention_capacity,
                         condition->mention_count + 1));
    h2p_text_add(&condition->sql, " " H2P_MENTION_NAME " ", condition->mention_count);
    condition->mentions[condition->mention_count++] = (h2p_mention){.field = field};
    scan->has_field = scan->clause.has_field = true;
    return H2P_OK;
}

/* A name that no field has may be the feature's number, or one of OpenStreetMap's tags. */
static h2p_status mention_other(scanner *scan, const char *name) {
    const char *end = match(name, "FID");
    if (end && !*end) {
        h2p_text_add(&scan->condition->sql, " FID ");
        scan->has_field = scan->clause.has_field = true;
        return H2P_OK;
    }
    h2p_records *records = scan->records;
    bool is_likely_a_value = scan->clause.has_field && scan->clause.has_operator;
    size_t field = records->add_tag_field && !match(name, "OGR_GEOMETRY")
                       ? records->add_tag_field(records, name, !is_likely_a_value)
                       : H2P_NO_COLUMN;
    if (field == H2P_NO_COLUMN) {
        return H2P_REFUSE(scan->error, "it has no field \"%s\", and only fields can be tested",
                          H2P_VALUE(name));
    }
    return mention(scan, field);
}

static void note_literal(scanner *scan, h2p_literal literal) {
    scan->clause.literal =
        scan->clause.literal && literal != H2P_DATE_LITERAL ? scan->clause.literal : literal;
    scan->clause.has_text |= literal == H2P_TEXT_LITERAL || literal == H2P_DATE_LITERAL;
}

/* A test of no field passes every row or none, and is a slip; but programs write "1 = 1 AND". */
static h2p_status end_clause(scanner *scan) {
    clause ended = scan->clause;
    h2p_condition *condition = scan->condition;
    for (size_t i = ended.first_mention; i < condition->mention_count; i++) {
        condition->mentions[i].compared_with = ended.literal;
        condition->mentions[i].date_separator = ended.date_separator;
        condition->mentions[i].is_ordered = ended.is_ordered;
        condition->mentions[i].has_time = ended.has_time;
    }
    scan->clause = (clause){.first_mention = condition->mention_count};
    if (!ended.has_field && ended.literal && (ended.has_text || !ended.has_operator)) {
        return H2P_REFUSE(scan->error, "a test in it names no field");
    }
    return H2P_OK;
}

/* Moves past what is in quotes. A quote that was typed plain is closed only by a plain one. */
static h2p_status take_quoted(scanner *scan, h2p_text *content) {
    bool is_plain = (unsigned char)*scan->at < 0x80U;
    char quote = next_character(&scan->at);
    char closing = (char)(quote == '[' ? ']' : quote);
    while (*scan->at) {
        const char *at = scan->at;
        if (is_plain && (at[0] == '\\' || at[0] == closing) && at[1] == closing) {
            at++;
        } else if (is_plain ? *at == closing : peek(at) == closing) {
            next_character(&scan->at);
            return h2p_text_status(content);
        }
        h2p_text_add_bytes(content, at, 1);
        scan->at = at + 1;
    }
    return H2P_REFUSE(scan->error, "a quote is not closed");
}

static h2p_status scan_text(scanner *scan) {
    H2P_AUTO(h2p_text_clear) h2p_text content = {0};
    H2P_TRY(take_quoted(scan, &content));
    const char *text = h2p_text_string(&content);
    h2p_date date;
    bool is_date = !scan->clause.takes_text_apart && h2p_read_date(text, H2P_YEAR_FIRST, &date);
    if (scan->clause.is_ordered && h2p_date_orders(text) > H2P_YEAR_FIRST) {
        return H2P_REFUSE(scan->error, "a date in it must start with its year, as in '2019-03-04'");
    }
    scan->clause.has_time |= is_date && date.text[H2P_DATE_LENGTH];
    h2p_text *sql = &scan->condition->sql;
    h2p_text_add_bytes(sql, "'", 1);
    for (const char *at = is_date ? date.text : text; *at; at++) {
        h2p_text_add_bytes(sql, "'", *at == '\'');
        h2p_text_add_bytes(sql, at, 1);
    }
    h2p_text_add_bytes(sql, "' ", 2);
    if (!scan->clause.date_separator) {
        scan->clause.date_separator = h2p_mark_after_year(text);
    }
    note_literal(scan, is_date ? H2P_DATE_LITERAL : H2P_TEXT_LITERAL);
    return H2P_OK;
}

static h2p_status scan_quoted_name(scanner *scan) {
    H2P_AUTO(h2p_text_clear) h2p_text name = {0};
    H2P_TRY(take_quoted(scan, &name));
    const char *end = NULL;
    size_t field = longest_field(scan->records, h2p_text_string(&name), &end);
    return field != H2P_NO_COLUMN && !*end ? mention(scan, field)
                                           : mention_other(scan, h2p_text_string(&name));
}

/* Returns where the word ends. OpenStreetMap has keys such as ISO3166-2. */
static const char *read_word(const scanner *scan, h2p_text *word) {
    bool is_number = h2p_is_digit(peek(scan->at)) || peek(scan->at) == '.';
    const char *at = scan->at;
    for (char last = '\0';; h2p_text_add_bytes(word, &last, 1)) {
        char next = peek(at);
        bool is_exponent = is_number && lower(last) == 'e' && (next == '-' || next == '+');
        bool is_in_key = !is_number && last && next == '-' && scan->records->add_tag_field;
        if (!is_in_word(next) && next != '.' && !is_exponent && !is_in_key) {
            return at;
        }
        last = next_character(&at);
    }
}

static bool is_one_of(const char *word, const char *const *words) {
    while (*words && !match(word, *words)) {
        words++;
    }
    return *words != NULL;
}

#define IS_ONE_OF(word, ...) is_one_of(word, (const char *const[]){__VA_ARGS__, NULL})

static h2p_status add_keyword(scanner *scan, const char *word) {
    h2p_text_add(&scan->condition->sql, "%s", word);
    scan->awaits_type = match(word, "as");
    scan->clause.has_operator |= IS_ONE_OF(word, "in", "is", "like", "ilike", "between");
    scan->clause.is_ordered |= match(word, "between") != NULL;
    scan->clause.takes_text_apart |= IS_ONE_OF(word, "like", "ilike", "concat", "substr");
    bool ends_clause =
        match(word, "or") || (match(word, "and") && !scan->clause.awaits_upper_bound);
    if (IS_ONE_OF(word, "between", "and")) {
        scan->clause.awaits_upper_bound = match(word, "between");
    }
    return ends_clause ? end_clause(scan) : H2P_OK;
}

static h2p_status scan_word(scanner *scan, size_t field, const char *field_end) {
    H2P_AUTO(h2p_text_clear) h2p_text text = {0};
    const char *end = read_word(scan, &text);
    H2P_TRY(h2p_text_status(&text));
    const char *word = h2p_text_string(&text);
    bool is_longer_field = field != H2P_NO_COLUMN && field_end > end;
    scan->at = is_longer_field ? field_end : end;
    if (is_longer_field) {
        return mention(scan, field);
    }
    double number = 0;
    if (h2p_parse_number(word, &number)) {
        h2p_text_add(&scan->condition->sql, "%s", word);
        note_literal(scan, H2P_NUMBER_LITERAL);
        return H2P_OK;
    }
    if (field_end != end && IS_ONE_OF(word, "true", "false")) {
        h2p_text_add(&scan->condition->sql, " %d ", match(word, "true") != NULL);
        note_literal(scan, H2P_TRUTH_LITERAL);
        return H2P_OK;
    }
    bool is_function = peek(end + strspn(end, " ")) == '(' &&
                       IS_ONE_OF(word, "cast", "concat", "substr", "hstore_get_value");
    if (scan->awaits_type || is_function ||
        IS_ONE_OF(word, "and", "or", "not", "in", "is", "null", "like", "ilike", "between",
                  "escape", "as")) {
        return add_keyword(scan, word);
    }
    return field != H2P_NO_COLUMN && field_end == end ? mention(scan, field)
                                                      : mention_other(scan, word);
}

static h2p_status scan_token(scanner *scan) {
    char first = peek(scan->at);
    if (first == '\'') {
        return scan_text(scan);
    }
    if (strchr("\"`[", first)) {
        return scan_quoted_name(scan);
    }
    const char *field_end = NULL;
    size_t field = longest_field(scan->records, scan->at, &field_end);
    /* A name such as "% hydrogen" starts with a sign, but a name that is only a sign is one. */
    bool is_signed_name = field != H2P_NO_COLUMN && field_end - scan->at > 1 && first != ' ';
    if (is_in_word(first) || first == '.' || is_signed_name) {
        return scan_word(scan, field, field_end);
    }
    next_character(&scan->at);
    h2p_text_add_bytes(&scan->condition->sql, &first, 1);
    char second = peek(scan->at);
    if ((first == '=' && second == '=') || (first == '<' && second == '>')) {
        next_character(&scan->at);
        h2p_text_add_bytes(&scan->condition->sql, &second, second == '>');
    } else {
        scan->clause.is_ordered |= first == '<' || first == '>';
    }
    scan->clause.has_operator |= strchr("=<>", first) != NULL;
    return H2P_OK;
}

h2p_status h2p_condition_read(const char *where, h2p_records *records, h2p_condition *condition,
                              h2p_error *error) {
    scanner scan = {where, records, condition, error, .has_field = false};
    while (*scan.at) {
        H2P_TRY(scan_token(&scan));
    }
    if (!scan.has_field) {
        return H2P_REFUSE(error, "it names no field");
    }
    H2P_TRY(end_clause(&scan));
    return h2p_text_status(&condition->sql);
}

void h2p_condition_clear(h2p_condition *condition) {
    h2p_text_clear(&condition->sql);
    free(condition->mentions);
    *condition = (h2p_condition){0};
}
