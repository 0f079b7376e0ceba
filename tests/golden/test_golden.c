/* Files of each released format, with their answers. Every later release must open them and give
 * the same statuses and lengths, so never change or remove one. To add one, list it and run
 * `make golden-files`. */
#include "enlsvg_file.h"
#include "tests/golden/answers.h"
#include "tests/support/country.h"
#include "tests/support/generate.h"
#include "tests/support/judge.h"
#include "tests/support/mosaic.h"
#include "tests/support/quiz.h"
#include "tests/support/squad.h"

#include <math.h>

enum { QUESTIONS = 80, PATH_BYTES = 128 };
enum { STORED = ENLSVG_COMPRESS_NONE, COMPRESSED = ENLSVG_COMPRESS_DEFAULT };

typedef struct golden {
    const char *name;
    int compression;
    uint32_t index;
    bool doors, open_gaps;
    int radius;
    scene *(*generate)(void); /* Otherwise the map is the sample. */
    uint32_t graph;
    mosaic *(*lay)(void); /* For a map of shapes, whose agent is a disc if it has a radius. */
    int links;
    int shift;   /* Of a map of shapes. */
    bool agents; /* The answers are the first's. tests/agents asks the others. */
    int country; /* COUNTRY_* bits, for a map with costs. */
} golden;

static scene *zigzag(void)
{
    return generate_zigzag(4, 300);
}

static scene *noise(void)
{
    return generate_noise(&(rng){1}, 32, 26, 25);
}

static scene *forest(void)
{
    return generate_noise(&(rng){2}, 56, 40, 3);
}

static mosaic *stars(void)
{
    return mosaic_stars(&(rng){49}, 50);
}

static mosaic *shards(void)
{
    return mosaic_shards(&(rng){3}, 12, 14);
}

static golden goldens[] = {
    {"format-1/stored", STORED, .index = ENLSVG_BAKE_INDEX_OFF},
    {"format-1/compressed", COMPRESSED, .index = ENLSVG_BAKE_INDEX_OFF},
    {"format-1/labels-stored", STORED, .index = ENLSVG_BAKE_INDEX_AUTO},
    {"format-1/labels-open-gaps", COMPRESSED, ENLSVG_BAKE_INDEX_AUTO, .open_gaps = true},
    {"format-1/landmarks-stored", STORED, .index = ENLSVG_BAKE_INDEX_LANDMARKS},
    {"format-1/landmarks", COMPRESSED, .index = ENLSVG_BAKE_INDEX_LANDMARKS},
    {"format-1/doors-stored", STORED, ENLSVG_BAKE_INDEX_OFF, .doors = true, .open_gaps = true},
    {"format-1/doors", COMPRESSED, ENLSVG_BAKE_INDEX_AUTO, .doors = true},
    {"format-1/radius", COMPRESSED, ENLSVG_BAKE_INDEX_AUTO, .doors = true, .radius = 102},
    {"format-1/high-levels", COMPRESSED, ENLSVG_BAKE_INDEX_AUTO, .generate = zigzag},
    {"format-1/noise", COMPRESSED, ENLSVG_BAKE_INDEX_AUTO, .generate = noise},
    {"format-1-plan/labels", COMPRESSED, .index = ENLSVG_BAKE_INDEX_AUTO},
    {"format-1-plan/doors", STORED, ENLSVG_BAKE_INDEX_AUTO, .doors = true, .open_gaps = true},
    {"format-1-plan/landmarks", COMPRESSED, ENLSVG_BAKE_INDEX_LANDMARKS, .generate = noise},
    {"format-1-plan/forest", COMPRESSED, ENLSVG_BAKE_INDEX_OFF, .generate = forest},
    {"format-2/stored", STORED, .graph = ENLSVG_BAKE_GRAPH_OFF},
    {"format-2/doors", COMPRESSED, .doors = true, .graph = ENLSVG_BAKE_GRAPH_OFF},
    {"format-2/doors-open-gaps", STORED, .doors = true, .open_gaps = true,
     .graph = ENLSVG_BAKE_GRAPH_OFF},
    {"format-2/radius", COMPRESSED, .doors = true, .radius = 102, .graph = ENLSVG_BAKE_GRAPH_OFF},
    {"format-2/forest", COMPRESSED, .generate = forest, .graph = ENLSVG_BAKE_GRAPH_OFF},
    {"format-2/stars", COMPRESSED, .doors = true, .lay = stars},
    {"format-2/stars-open-gaps", COMPRESSED, .doors = true, .open_gaps = true, .lay = stars},
    {"format-2/stars-stored", STORED, .doors = true, .open_gaps = true,
     .graph = ENLSVG_BAKE_GRAPH_OFF, .lay = stars},
    {"format-2/shards", STORED, ENLSVG_BAKE_INDEX_LANDMARKS, .doors = true, .lay = shards},
    {"format-2/disc", COMPRESSED, .doors = true, .radius = 40, .lay = shards},
    {"format-2/links", COMPRESSED, .doors = true, .links = 8},
    {"format-2/links-stored", STORED, ENLSVG_BAKE_INDEX_OFF, .open_gaps = true, .links = 6},
    {"format-3/tiles", COMPRESSED, .doors = true, .links = 4},
    {"format-3/fine", COMPRESSED, .doors = true, .lay = shards, .shift = 2},
    {"format-3/fine-disc", STORED, .doors = true, .radius = 40, .lay = shards, .shift = 1},
    {"format-3/coarse", STORED, .doors = true, .open_gaps = true, .lay = stars, .shift = -1},
    {"format-3/links", COMPRESSED, .doors = true, .links = 12},
    {"format-3/links-landmarks", COMPRESSED, ENLSVG_BAKE_INDEX_LANDMARKS, .open_gaps = true,
     .links = 6},
    {"format-3/agents", COMPRESSED, .links = SQUAD_LINKS, .agents = true},
    {"format-3/costs", COMPRESSED, .doors = true, .country = COUNTRY_DOOR},
    {"format-3/costs-shapes", STORED, ENLSVG_BAKE_INDEX_LANDMARKS, .doors = true,
     .country = COUNTRY_DOOR | COUNTRY_SHAPES},
    {"format-3/costs-links", COMPRESSED, .links = 3, .country = COUNTRY_LINKS},
    {"format-3/links-walks", COMPRESSED, .doors = true, .links = 12},
};

static const char *path_of(const golden *g, const char *ending, char path[PATH_BYTES])
{
    snprintf(path, PATH_BYTES, "tests/golden/%s.%s", g->name, ending);
    return path;
}

static void check_answers(const golden *g, const opened *o)
{
    char path[PATH_BYTES], line[LINE_BYTES], facts[LINE_BYTES];
    FILE *answers = fopen(path_of(g, "answers", path), "r");
    assert_non_null(answers);
    assert_non_null(fgets(line, sizeof line, answers));
    format_facts(o, facts);
    assert_string_equal(facts, line);
    int answer_count = 0;
    for (; fgets(line, sizeof line, answers); answer_count++)
        check_answer(o, line);
    assert_int_equal(answer_count, QUESTIONS);
    fclose(answers);
}

static void check_golden(void **state)
{
    const golden *g = *state;
    char path[PATH_BYTES];
    enlsvg_file file;
    assert_status(enlsvg_map_file(path_of(g, "enlsvg", path), &file), ENLSVG_OK);
    for (uint32_t flags = 0; flags <= ENLSVG_OPEN_TRUSTED; flags++) {
        opened *o = opened_new(file.bytes, file.size_bytes, flags);
        assert_string_equal(enlsvg_open_error(&o->map), "");
        assert_int_equal(o->buffer != NULL, g->compression != STORED);
        assert_int_equal(o->info.doors > 0, g->doors || g->links);
        assert_int_equal(o->info.links, g->links);
        assert_int_equal(o->info.mesh_only, g->graph == ENLSVG_BAKE_GRAPH_OFF || g->country);
        assert_int_equal(o->info.has_shapes, g->lay != NULL || g->country & COUNTRY_SHAPES);
        assert_int_equal(o->info.agent_shape == ENLSVG_AGENT_DISC, g->lay && g->radius);
        assert_true(o->info.grid_step == ldexp(1.0 / TILE, -g->shift));
        check_answers(g, o);
        opened_free(o);
    }
    enlsvg_unmap_file(&file);
}

/* Only answers that the brute force agrees with may become golden. */
static void judge_question(trial *t, question q)
{
    for (size_t i = 0; i < t->closed_bytes; i++)
        t->closed[i] = (uint8_t)(q.bits >> 8 * (i % 4));
    trial_apply_doors(t);
    spot start, goal;
    assert_true(scene_spot(t->scene, q.start, &start));
    assert_true(scene_spot(t->scene, q.goal, &goal));
    pair_judge *const judges[] = {judge_path, judge_closest_path, judge_line_of_sight, judge_ray,
                                  judge_same_region};
    for (int i = 0; i < COUNT_OF(judges); i++)
        judges[i](t, start, goal);
    judge_many_goals(t, start, (spot[]){goal, {start.x, goal.y}, {goal.x, start.y}}, 3);
    judge_nearest_free_point(t, goal);
    judge_random_point(t, start, q.bits);
}

static void write_golden(const golden *g, const opened *o, const question *questions)
{
    char path[PATH_BYTES], line[LINE_BYTES];
    FILE *answers = fopen(path_of(g, "answers", path), "wx");
    assert_non_null(answers);
    format_facts(o, line);
    fputs(line, answers);
    for (int i = 0; i < QUESTIONS; i++) {
        format_answer(o, questions[i], line);
        fputs(line, answers);
    }
    assert_int_equal(fclose(answers), 0);
    FILE *file = fopen(path_of(g, "enlsvg", path), "wbx");
    assert_non_null(file);
    assert_int_equal(fwrite(o->file, o->file_bytes, 1, file), 1);
    assert_int_equal(fclose(file), 0);
}

/* Files with links are left to tests/second_reader to judge. */
static void write_tiles(const golden *g, enlsvg_bake_options options)
{
    scene *s = g->generate ? g->generate() : sample_scene(g->doors);
    s->open_gaps = g->open_gaps;
    s->radius = g->radius;
    if (g->links)
        generate_links(&(rng){g - goldens}, s, g->links);
    trial *t = trial_new(s, options);
    quiz q = quiz_new(t, &(rng){g - goldens}, QUESTIONS);
    for (int i = 0; i < q.count && !g->links; i++)
        judge_question(t, q.questions[i]);
    write_golden(g, t->opened, q.questions);
    quiz_free(&q);
    trial_free(t);
}

static enlsvg_point pick_point(rng *random, const mosaic *m)
{
    const enlsvg_point point = mosaic_pick_point(random, m->side);
    return (enlsvg_point){ldexp(point.x, -m->shift), ldexp(point.y, -m->shift)};
}

/* tests/second_reader judges these files and their lengths. */
static void write_shapes(const golden *g, enlsvg_bake_options options)
{
    mosaic *m = g->lay();
    enlsvg_bake_result result;
    question questions[QUESTIONS];
    rng random = {g - goldens};
    m->open_gaps = g->open_gaps;
    m->shift = g->shift;
    options.agent_radius = ldexp((double)g->radius / TILE, -g->shift);
    options.agent_shape = ENLSVG_AGENT_DISC;
    assert_status(mosaic_bake(m, options, MOSAIC_KEEP_DOORS, &result), ENLSVG_OK);
    opened *o = opened_new(result.bytes, result.size_bytes, 0);
    for (int i = 0; i < QUESTIONS; i++) {
        question *q = &questions[i];
        *q =
            (question){.kind = i % ASK_KIND_COUNT, .bits = i % 3 ? (uint32_t)rng_next(&random) : 0};
        do {
            q->start = pick_point(&random, m);
            q->goal = pick_point(&random, m);
        } while (ask(o->query, *q).status != ENLSVG_OK && rng_percent(&random, 60));
    }
    write_golden(g, o, questions);
    opened_free(o);
    enlsvg_bake_free(&result);
    free(m);
}

static void write_agents(const golden *g, enlsvg_bake_options options)
{
    enlsvg_bake_result result = squad_bake(options.compression);
    opened *o = opened_new(result.bytes, result.size_bytes, 0);
    question questions[QUESTIONS];
    rng random = {1};
    for (int i = 0; i < QUESTIONS; i++) {
        questions[i] = (question){.kind = i % ASK_KIND_COUNT, .bits = (uint32_t)i % 7};
        for (int end = 0; end < 2; end++) {
            enlsvg_point *point = end ? &questions[i].goal : &questions[i].start;
            point->x = rng_below(&random, 8) + 0.5;
            point->y = rng_below(&random, 5) + 0.5;
        }
    }
    write_golden(g, o, questions);
    opened_free(o);
    enlsvg_bake_free(&result);
}

/* tests/costs and tests/second_reader judge these. */
static void write_costs(const golden *g, enlsvg_bake_options options)
{
    enlsvg_bake_result result;
    question questions[QUESTIONS];
    rng random = {(uint64_t)g->country};
    assert_status(country_bake(&random, g->country, options, &result), ENLSVG_OK);
    for (int i = 0; i < QUESTIONS; i++)
        questions[i] =
            (question){.kind = i % ASK_KIND_COUNT,
                       .bits = i % 3 ? (uint32_t)rng_next(&random) : 0,
                       .start = {i % COUNTRY_WIDTH + 0.25, i % COUNTRY_HEIGHT + 0.5},
                       .goal = {i * 7 % COUNTRY_WIDTH + 0.5, i * 5 % COUNTRY_HEIGHT + 0.75}};
    opened *o = opened_new(result.bytes, result.size_bytes, 0);
    write_golden(g, o, questions);
    opened_free(o);
    enlsvg_bake_free(&result);
}

static void write_golden_if_missing(void **state)
{
    const golden *g = *state;
    char path[PATH_BYTES];
    FILE *file = fopen(path_of(g, "enlsvg", path), "rb");
    enlsvg_bake_options options = {
        .index = g->index, .compression = g->compression, .graph = g->graph};
    if (file)
        fclose(file);
    else
        (g->country  ? write_costs
         : g->agents ? write_agents
         : g->lay    ? write_shapes
                     : write_tiles)(g, options);
}

int main(int argc, char **argv)
{
    bool writes = argc == 2 && strcmp(argv[1], "--write") == 0;
    struct CMUnitTest tests[COUNT_OF(goldens)];
    for (int i = 0; i < COUNT_OF(goldens); i++)
        tests[i] =
            (struct CMUnitTest){goldens[i].name, writes ? write_golden_if_missing : check_golden,
                                NULL, NULL, &goldens[i]};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
