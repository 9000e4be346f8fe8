// What runs on JACK's own threads. JACK ends those by cancelling them at any instruction, which Go
// code would not survive. So only the sound is made in Go, behind a gate that is shut first.

#define _GNU_SOURCE
#include "client_linux.h"

#include <dlfcn.h>
#include <jack/midiport.h>
#include <jack/ringbuffer.h>
#include <semaphore.h>
#include <signal.h>
#include <stdatomic.h>
#include <stdlib.h>
#include <string.h>
#include <time.h>
#include <unistd.h>

#include "_cgo_export.h"

enum { SONG_POSITION = 0xf2, TICK = 0xf8, START = 0xfa, CONTINUE = 0xfb, STOP = 0xfc };

typedef struct {
	jack_port_t *_Atomic port;
	uint32_t id;
	atomic_int interrupt_in; // cycles until an interruption is reported; 0 for none
} midi_input;

struct client {
	jack_client_t *jack;
	uintptr_t owner;
	atomic_bool gone, stopping, changed, in_cycle;

	atomic_uint rate_hz; // of the sound that is played; 0 shuts the gate
	jack_port_t *_Atomic sound[2][MAX_CHANNELS]; // outputs, inputs
	int inputs, outputs;
	atomic_ullong underruns;
	bool is_pipewire, in_step; // the last cycle was on time, so next_frame tells when this one is due
	jack_nframes_t next_frame;

	midi_input midi[MAX_INPUTS];
	jack_ringbuffer_t *arrivals;
	sem_t news;

	song song;
	jack_port_t *_Atomic clock_port;
	_Atomic double clock_bpm; // 0 for none
	atomic_int clock_wish;
	bool clock_runs; // Start or Continue was sent last, and not Stop
	double frames_to_tick;
};

int64_t now_ns(void) {
	struct timespec t;
	clock_gettime(CLOCK_MONOTONIC, &t);
	return t.tv_sec * INT64_C(1000000000) + t.tv_nsec;
}

static bool post(client *c, arrival head, const void *message) {
	if (jack_ringbuffer_write_space(c->arrivals) < sizeof head + head.size) return false;
	jack_ringbuffer_write(c->arrivals, (const char *)&head, sizeof head);
	jack_ringbuffer_write(c->arrivals, message, head.size);
	return true;
}

static bool take_midi(client *c, midi_input *in, jack_nframes_t frames, int64_t start_ns, uint32_t rate_hz) {
	jack_port_t *port = in->port;
	if (!port) return false;
	void *buffer = jack_port_get_buffer(port, frames);
	uint32_t count = jack_midi_get_event_count(buffer);
	for (uint32_t i = 0; i < count; i++) {
		jack_midi_event_t e;
		if (jack_midi_event_get(&e, buffer, i) != 0 || e.size == 0 || e.size > MAX_MESSAGE) continue;
		if (!post(c, (arrival){start_ns + e.time * INT64_C(1000000000) / rate_hz, in->id, e.size}, e.buffer)) in->interrupt_in = 1;
	}
	if (jack_midi_get_lost_event_count(buffer) > 0) in->interrupt_in = 1;
	int cycles = in->interrupt_in;
	if (cycles > 1 || (cycles == 1 && post(c, (arrival){start_ns, in->id, 0}, ""))) {
		atomic_compare_exchange_strong(&in->interrupt_in, &cycles, cycles - 1);
	}
	return count > 0 || cycles > 0;
}

// check_time counts an underrun if a cycle's sound is ready only after its end, or if a cycle has
// passed without us. JACK tells of those, but PipeWire does not.
static void check_time(client *c, jack_nframes_t frames, uint32_t rate_hz) {
	jack_nframes_t frame;
	jack_time_t start_us, next_us;
	float period_us;
	if (jack_get_cycle_times(c->jack, &frame, &start_us, &next_us, &period_us) != 0) return;
	bool late = jack_get_time() > start_us + frames * UINT64_C(1000000) / rate_hz;
	bool skipped = (int32_t)(frame - c->next_frame) >= (int32_t)frames;
	if (c->in_step && (late || skipped)) c->underruns++;
	c->in_step = !late;
	c->next_frame = frame + frames;
}

static void send_byte(void *buffer, jack_nframes_t frame, jack_midi_data_t byte) { jack_midi_event_write(buffer, frame, &byte, 1); }

// start_clock has the followers play from the first sixteenth note at or after a position, in quarter
// notes. They begin at the next tick, so that is put on this note.
static void start_clock(client *c, void *buffer, double beats, double frames_per_beat) {
	int sixteenths = (int)(4 * beats + 0.999);
	if (sixteenths > 0) {
		jack_midi_data_t position[] = {SONG_POSITION, sixteenths & 127, (sixteenths >> 7) & 127};
		jack_midi_event_write(buffer, 0, position, sizeof position);
	}
	send_byte(buffer, 0, sixteenths > 0 ? CONTINUE : START);
	double beats_ahead = sixteenths / 4.0 - beats;
	c->frames_to_tick = beats_ahead > 0 ? beats_ahead * frames_per_beat : 0;
}

static void send_clock(client *c, jack_nframes_t frames, uint32_t rate_hz) {
	jack_port_t *port = c->clock_port;
	if (!port) return;
	void *buffer = jack_port_get_buffer(port, frames);
	jack_midi_clear_buffer(buffer);
	double bpm = c->clock_bpm;
	int wish = c->clock_wish;
	bool follows = wish == CLOCK_WITH_TRANSPORT;
	bool runs = bpm > 0 && (follows ? c->song.rolling : wish == CLOCK_RUNS);
	bool starts = runs && !c->clock_runs;
	if (c->clock_runs && !runs) send_byte(buffer, 0, STOP);
	c->clock_runs = runs;
	if (bpm <= 0) return;
	if (follows && c->song.bpm > 0) bpm = c->song.bpm;
	double frames_per_beat = 60.0 * rate_hz / bpm;
	if (starts) {
		double beats = c->song.bpm > 0 ? c->song.beats : c->song.seconds * bpm / 60;
		start_clock(c, buffer, follows ? beats : 0, frames_per_beat);
	}
	for (; c->frames_to_tick < frames; c->frames_to_tick += frames_per_beat / 24) {
		send_byte(buffer, (jack_nframes_t)c->frames_to_tick, TICK);
	}
	c->frames_to_tick -= frames;
}

static song read_transport(client *c, uint32_t rate_hz) {
	jack_position_t at;
	song s = {.rolling = jack_transport_query(c->jack, &at) == JackTransportRolling};
	s.seconds = (double)at.frame / rate_hz;
	if ((at.valid & JackPositionBBT) && at.beat_type > 0 && at.ticks_per_beat > 0) {
		double quarters = 4 / at.beat_type; // in a beat
		s.beats = quarters * ((at.bar - 1) * (double)at.beats_per_bar + at.beat - 1 + at.tick / at.ticks_per_beat);
		s.bpm = quarters * at.beats_per_minute;
	}
	return s;
}

static int on_cycle(jack_nframes_t frames, void *arg) {
	client *c = arg;
	c->in_cycle = true;
	int64_t start_ns = now_ns();
	uint32_t rate_hz = jack_get_sample_rate(c->jack);
	bool news = false;
	for (int i = 0; i < MAX_INPUTS; i++) news |= take_midi(c, &c->midi[i], frames, start_ns, rate_hz);
	if (news) sem_post(&c->news);
	c->song = read_transport(c, rate_hz);
	send_clock(c, frames, rate_hz);

	float *buffers[2][MAX_CHANNELS] = {0};
	bool playing = c->rate_hz == rate_hz; // at another rate the sound stops, and its owner notices that
	for (int side = 0; side < MAX_CHANNELS; side++) {
		jack_port_t *out = c->sound[0][side];
		if (out) memset(buffers[0][side] = jack_port_get_buffer(out, frames), 0, frames * sizeof(float));
		if (playing && side < c->inputs) buffers[1][side] = jack_port_get_buffer(c->sound[1][side], frames);
	}
	if (playing) fillSound(c->owner, start_ns, frames, buffers[1], buffers[0]);
	if (c->is_pipewire) check_time(c, frames, rate_hz);
	c->in_cycle = false;
	return 0;
}

static void on_connection(jack_port_id_t from, jack_port_id_t to, int connected, void *arg) {
	client *c = arg;
	jack_port_t *port = jack_port_by_id(c->jack, to);
	for (int i = 0; port && !connected && i < MAX_INPUTS; i++) {
		jack_port_t *own = c->midi[i].port;
		if (own && strcmp(jack_port_name(own), jack_port_name(port)) == 0) c->midi[i].interrupt_in = 3; // the graph changes a cycle later
	}
}

static void on_registration(jack_port_id_t port, int registered, void *arg) { ((client *)arg)->changed = true; }

static int on_underrun(void *arg) {
	client *c = arg;
	if (!c->is_pipewire) c->underruns++;
	return 0;
}

static void on_shutdown(void *arg) {
	client *c = arg;
	c->gone = true;
	sem_post(&c->news);
}

// Package realtime may have put another function of this name in front of the library's.
static jack_client_t *open_in_library(const char *name, jack_options_t options, jack_status_t *status) {
	__typeof__(jack_client_open) *open = dlsym(RTLD_NEXT, "jack_client_open");
	return open ? open(name, options, status) : NULL;
}

static bool activate(client *c) {
	if (!(c->arrivals = jack_ringbuffer_create(1 << 18))) return false;
	memset(c->arrivals->buf, 0, c->arrivals->size); // so that the audio thread meets no page fault
	return jack_set_process_callback(c->jack, on_cycle, c) == 0 && jack_set_xrun_callback(c->jack, on_underrun, c) == 0 &&
		jack_set_port_connect_callback(c->jack, on_connection, c) == 0 &&
		jack_set_port_registration_callback(c->jack, on_registration, c) == 0 && jack_activate(c->jack) == 0;
}

client *client_open(const char *name, uintptr_t owner) {
	client *c = calloc(1, sizeof *c);
	if (!c) return NULL;
	c->owner = owner;
	c->changed = true;
	c->is_pipewire = library_is_pipewire();
	sem_init(&c->news, 0, 0);

	// JACK's threads inherit the mask. Without it, their writing to a dead server ends the program.
	sigset_t pipe, before;
	sigemptyset(&pipe);
	sigaddset(&pipe, SIGPIPE);
	pthread_sigmask(SIG_BLOCK, &pipe, &before);
	if ((c->jack = open_in_library(name, JackNoStartServer, NULL))) jack_on_shutdown(c->jack, on_shutdown, c);
	if (!c->jack || !activate(c)) {
		client_close(c);
		c = NULL;
	}
	pthread_sigmask(SIG_SETMASK, &before, NULL);
	return c;
}

static void wait_for_cycle(client *c) {
	while (c->in_cycle) usleep(200);
}

// client_stop shuts the gate, and ends the waiting in client_next.
void client_stop(client *c) {
	client_pause(c);
	c->stopping = true;
	sem_post(&c->news);
}

// drop_ports goes round a fault of PipeWire 1.4's library. If the server has died with a port still
// linked, closing frees that port's buffers twice, which ends the program.
static void drop_ports(client *c) {
	jack_deactivate(c->jack);
	for (int side = 0; side < MAX_CHANNELS; side++) {
		if (c->sound[0][side]) jack_port_unregister(c->jack, c->sound[0][side]);
		if (c->sound[1][side]) jack_port_unregister(c->jack, c->sound[1][side]);
	}
	for (int i = 0; i < MAX_INPUTS; i++) {
		if (c->midi[i].port) jack_port_unregister(c->jack, c->midi[i].port);
	}
	if (c->clock_port) jack_port_unregister(c->jack, c->clock_port);
}

void client_close(client *c) {
	if (c->jack && c->is_pipewire) drop_ports(c);
	if (c->jack) jack_client_close(c->jack);
	if (c->arrivals) jack_ringbuffer_free(c->arrivals);
	sem_destroy(&c->news);
	free(c);
}

jack_client_t *client_jack(client *c) { return c->jack; }
bool client_gone(client *c) { return c->gone; }
bool client_take_change(client *c) { return atomic_exchange(&c->changed, false); }
uint64_t client_underruns(client *c) { return c->underruns; }

bool library_is_pipewire(void) {
	const char *(*version)(void) = dlsym(RTLD_DEFAULT, "jack_get_version_string"); // JACK 1 has none
	return version && strstr(version(), "PipeWire");
}

// client_sound_port registers a port when it is first asked for.
jack_port_t *client_sound_port(client *c, int side, bool input, const char *name) {
	if (!c->sound[input][side]) {
		c->sound[input][side] = jack_port_register(c->jack, name, JACK_DEFAULT_AUDIO_TYPE, input ? JackPortIsInput : JackPortIsOutput, 0);
	}
	return c->sound[input][side];
}

void client_play(client *c, uint32_t rate_hz, int inputs, int outputs) {
	c->inputs = inputs;
	c->outputs = outputs;
	c->rate_hz = rate_hz;
}

void client_pause(client *c) {
	c->rate_hz = 0;
	wait_for_cycle(c);
}

const song *client_song(client *c) { return &c->song; }

// client_send_clock registers its port when it is first needed.
void client_send_clock(client *c, double bpm, int wish) {
	if (bpm > 0 && !c->clock_port) c->clock_port = jack_port_register(c->jack, "clock_out", JACK_DEFAULT_MIDI_TYPE, JackPortIsOutput, 0);
	c->clock_wish = wish;
	c->clock_bpm = bpm;
}

jack_port_t *client_add_input(client *c, int slot, uint32_t id, const char *name) {
	c->midi[slot].id = id;
	c->midi[slot].interrupt_in = 0;
	return c->midi[slot].port = jack_port_register(c->jack, name, JACK_DEFAULT_MIDI_TYPE, JackPortIsInput, 0);
}

void client_remove_input(client *c, int slot) {
	jack_port_t *port = atomic_exchange(&c->midi[slot].port, NULL);
	wait_for_cycle(c);
	jack_port_unregister(c->jack, port);
}

// client_next waits for an arrival. It returns false when no more will come.
bool client_next(client *c, arrival *head, uint8_t *message, int64_t *age_ns) {
	for (; !c->gone && !c->stopping; sem_wait(&c->news)) {
		if (jack_ringbuffer_peek(c->arrivals, (char *)head, sizeof *head) == sizeof *head &&
			jack_ringbuffer_read_space(c->arrivals) >= sizeof *head + head->size) {
			jack_ringbuffer_read_advance(c->arrivals, sizeof *head);
			jack_ringbuffer_read(c->arrivals, (char *)message, head->size);
			*age_ns = now_ns() - head->time_ns;
			return true;
		}
	}
	return false;
}
