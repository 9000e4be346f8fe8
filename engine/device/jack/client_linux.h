#pragma once

#include <jack/jack.h>
#include <stdbool.h>
#include <stdint.h>

enum { MAX_INPUTS = 64, MAX_MESSAGE = 4096, MAX_CHANNELS = 16 };

// An arrival precedes each MIDI message. One of size 0 says that the input was interrupted.
typedef struct {
	int64_t time_ns;
	uint32_t input, size;
} arrival;

// The transport at the start of a cycle. Without a timebase master, beats and bpm are 0.
typedef struct {
	bool rolling;
	double seconds, beats, bpm;
} song;

// What those who follow the clock should do. These are the values of Motion in Go.
enum { CLOCK_STANDS, CLOCK_RUNS, CLOCK_WITH_TRANSPORT };

typedef struct client client;

int64_t now_ns(void);

client *client_open(const char *name, uintptr_t owner);
void client_stop(client *c);
void client_close(client *c);
jack_client_t *client_jack(client *c);
bool client_gone(client *c);
bool client_take_change(client *c);
uint64_t client_underruns(client *c);
bool library_is_pipewire(void);

jack_port_t *client_sound_port(client *c, int side, bool input, const char *name);
void client_play(client *c, uint32_t rate_hz, int inputs, int outputs);
void client_pause(client *c);

const song *client_song(client *c);
void client_send_clock(client *c, double bpm, int wish);

jack_port_t *client_add_input(client *c, int slot, uint32_t id, const char *name);
void client_remove_input(client *c, int slot);
bool client_next(client *c, arrival *head, uint8_t *message, int64_t *age_ns);
