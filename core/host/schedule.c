/* Lets analyses take turns on one result. */
#include "host.h"
#include "result.h"

#include <math.h>

/* Of the time limit, what is kept for those who only conclude, such as a proof checker. */
static const double concluding_share = 0.3;

typedef struct Player {
  const char *name;
  const GermAnalysis *analysis; /* NULL until it is loaded. */
  void *self;
  bool opened, finished;
} Player;

typedef struct Schedule {
  GermHost *host;
  GermResult *result;
  GermContext *context;
  GArray *players;
  GermStatus status;
} Schedule;

static Player *player_at(const Schedule *self, guint index) {
  return index < self->players->len ? &g_array_index(self->players, Player, index) : NULL;
}

static void enrol(Schedule *self, const char *const *names) {
  for (; names != NULL && *names != NULL; names++) {
    guint i = 0;
    while (i < self->players->len && !g_str_equal(player_at(self, i)->name, *names))
      i++;
    if (i < self->players->len)
      continue;
    const GermPlugin *plugin = host_loaded(self->host, GERM_PLUGIN_ANALYSIS, *names);
    Player player = {.name = *names, .analysis = plugin != NULL ? plugin->analysis : NULL};
    g_array_append_val(self->players, player);
  }
}

static void fail(Schedule *self, const Player *player, GermStatus status) {
  const char *reason = germ_context_error(self->context);
  self->status = status;
  germ_diagnose(self->context, GERM_ERROR, GERM_NO_SPAN, "%s: %s", player->name,
                reason[0] != '\0' ? reason : "the analysis failed and gave no reason");
}

static bool load(Schedule *self, Player *player) {
  if (player->analysis != NULL)
    return true;
  const GermPlugin *plugin = germ_host_analysis(self->host, player->name);
  if (plugin == NULL) {
    self->status = GERM_ERR_PLUGIN;
    germ_diagnose(self->context, GERM_ERROR, GERM_NO_SPAN, "%s", germ_host_error(self->host));
    return false;
  }
  player->analysis = plugin->analysis;
  return true;
}

static bool open_player(Schedule *self, Player *player) {
  if (!load(self, player))
    return false;
  if (player->opened)
    return true;
  player->self =
      player->analysis->open != NULL ? player->analysis->open(self->result) : self->result;
  player->opened = player->self != NULL;
  if (!player->opened)
    fail(self, player, GERM_ERR_PLUGIN);
  return player->opened;
}

/* One that is loaded gets its first turn even if nothing is left to decide, since it may have
 * more to say than verdicts. */
static bool wants_turn(const Schedule *self, const Player *player) {
  if (player->finished || self->status != GERM_OK || germ_context_exhausted(self->context) != NULL)
    return false;
  return !germ_result_decided(self->result) || (player->analysis != NULL && !player->opened);
}

static void play_turn(Schedule *self, Player *player, uint32_t round) {
  result_begin_turn(self->result, player);
  if (!open_player(self, player))
    return;
  GermProgress progress = player->analysis->advance != NULL
                              ? player->analysis->advance(player->self, round)
                              : GERM_FINISHED;
  player->finished = progress != GERM_UNFINISHED;
  if (!player->finished || germ_context_exhausted(self->context) != NULL)
    return;
  if (progress == GERM_FINISHED)
    result_settle_bounds(self->result);
  else
    fail(self, player, GERM_ERR_PLUGIN);
}

/* Returns whether anyone had a turn. */
static bool play_round(Schedule *self, uint32_t round) {
  bool played = false;
  Player *player = NULL;
  for (guint i = 0; (player = player_at(self, i)) != NULL; i++) {
    if (wants_turn(self, player)) {
      play_turn(self, player, round);
      played = true;
    }
  }
  return played;
}

/* Returns what ended the rounds early, if anything did. */
static const char *play_rounds(Schedule *self) {
  unsigned advancing = 0;
  bool concluding = false;
  const Player *player = NULL;
  for (guint i = 0; (player = player_at(self, i)) != NULL; i++) {
    advancing += player->analysis == NULL || player->analysis->advance != NULL;
    concluding |= player->analysis != NULL && player->analysis->advance == NULL &&
                  player->analysis->conclude != NULL;
  }
  germ_context_set_option(self->context, "shared", advancing > 1 ? "1" : NULL);

  double seconds = germ_context_seconds_left(self->context);
  double kept = concluding && isfinite(seconds) ? seconds * concluding_share : 0;
  if (kept > 0)
    germ_context_set_timeout(self->context, seconds - kept);
  for (uint32_t round = 0; play_round(self, round);)
    round += round < UINT32_MAX;
  const char *exhausted = germ_context_exhausted(self->context);
  if (kept > 0)
    germ_context_set_timeout(self->context, germ_context_seconds_left(self->context) + kept);
  return exhausted;
}

static void conclude(Schedule *self) {
  Player *player = NULL;
  for (guint i = 0; self->status == GERM_OK && (player = player_at(self, i)) != NULL; i++) {
    if (player->analysis == NULL || player->analysis->conclude == NULL)
      continue;
    result_begin_turn(self->result, player);
    GermStatus status = open_player(self, player) ? player->analysis->conclude(player->self) : 0;
    if (status == GERM_ERR_LIMIT)
      germ_diagnose(self->context, GERM_WARNING, GERM_NO_SPAN, "%s did not finish: %s",
                    player->name, germ_context_error(self->context));
    else if (status != GERM_OK)
      fail(self, player, status);
  }
}

GermStatus germ_host_analyze(GermHost *self, GermResult *result, const char *const *names) {
  g_autoptr(GArray) players = g_array_new(false, false, sizeof(Player));
  Schedule schedule = {self, result, result->context, players, GERM_OK};
  enrol(&schedule, names);
  if (players->len == 1 && load(&schedule, player_at(&schedule, 0)))
    enrol(&schedule, player_at(&schedule, 0)->analysis->needs);

  const char *exhausted = play_rounds(&schedule);
  conclude(&schedule);
  const Player *player = NULL;
  for (guint i = 0; (player = player_at(&schedule, i)) != NULL; i++)
    if (player->opened && player->analysis->close != NULL)
      player->analysis->close(player->self);
  result_end_turns(result, exhausted);
  return schedule.status;
}
