#include "library.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#ifdef _WIN32
#include <windows.h>

static void *load(const char *path, char *cause, int size) {
	static WCHAR wide[32768];
	void *handle = MultiByteToWideChar(CP_UTF8, 0, path, -1, wide, 32768) ? LoadLibraryW(wide) : NULL;
	if (!handle) snprintf(cause, size, "it did not load (error %lu)", GetLastError());
	return handle;
}
static void *find(void *handle, const char *name) { return (void *)GetProcAddress(handle, name); }
static void unload(void *handle) { FreeLibrary(handle); }
#else
#include <dlfcn.h>

static void *load(const char *path, char *cause, int size) {
	void *handle = dlopen(path, RTLD_NOW);
	if (!handle) snprintf(cause, size, "%s", dlerror());
	return handle;
}
static void *find(void *handle, const char *name) { return dlsym(handle, name); }
static void unload(void *handle) { dlclose(handle); }
#endif

// The entry points after table may be missing from an old library.
struct mts_library {
	void *handle;
	void (*join)(void), (*leave)(void);
	bool (*has_master)(void);
	const double *(*table)(void);
	const char *(*name)(void);
	bool (*filters)(char key, signed char channel), (*own_filters)(char key, signed char channel);
	bool (*has_own)(signed char channel);
	const double *(*own_table)(signed char channel);
	double (*period)(void);

	void (*lead)(void *), (*resign)(void), (*reset)(void);
	bool (*is_shared)(void);
	int (*clients)(void);
	void (*set_table)(const double *hz), (*set_name)(const char *), (*set_period)(double ratio);
	void (*set_filter)(bool filtered, char key, signed char channel);
	void (*set_map_size)(signed char), (*set_root_key)(signed char), (*set_reference_key)(signed char);
};

mts_library *mts_open(const char *path, char *cause, int size) {
	void *handle = load(path, cause, size);
	if (!handle) return NULL;
	mts_library found = {
		.handle = handle,
		.join = find(handle, "MTS_RegisterClient"),
		.leave = find(handle, "MTS_DeregisterClient"),
		.has_master = find(handle, "MTS_HasMaster"),
		.table = find(handle, "MTS_GetTuningTable"),
		.name = find(handle, "MTS_GetScaleName"),
		.filters = find(handle, "MTS_ShouldFilterNote"),
		.own_filters = find(handle, "MTS_ShouldFilterNoteMultiChannel"),
		.has_own = find(handle, "MTS_UseMultiChannelTuning"),
		.own_table = find(handle, "MTS_GetMultiChannelTuningTable"),
		.period = find(handle, "MTS_GetPeriodRatio"),
		.lead = find(handle, "MTS_RegisterMaster"),
		.resign = find(handle, "MTS_DeregisterMaster"),
		.reset = find(handle, "MTS_Reinitialize"),
		.is_shared = find(handle, "MTS_HasIPC"),
		.clients = find(handle, "MTS_GetNumClients"),
		.set_table = find(handle, "MTS_SetNoteTunings"),
		.set_name = find(handle, "MTS_SetScaleName"),
		.set_period = find(handle, "MTS_SetPeriodRatio"),
		.set_filter = find(handle, "MTS_FilterNote"),
		.set_map_size = find(handle, "MTS_SetMapSize"),
		.set_root_key = find(handle, "MTS_SetMapStartKey"),
		.set_reference_key = find(handle, "MTS_SetRefKey"),
	};
	mts_library *l = found.join && found.leave && found.has_master && found.table ? malloc(sizeof *l) : NULL;
	if (!l) {
		snprintf(cause, size, "this is not the MTS-ESP library");
		unload(handle);
		return NULL;
	}
	*l = found;
	return l;
}

void mts_close(mts_library *l) {
	unload(l->handle);
	free(l);
}

void mts_join(const mts_library *l) { l->join(); }
void mts_leave(const mts_library *l) { l->leave(); }

bool mts_can_lead(const mts_library *l) { return l->lead && l->resign && l->set_table; }
void mts_lead(const mts_library *l) { l->lead(NULL); }
void mts_resign(const mts_library *l) { l->resign(); }
int mts_clients(const mts_library *l) { return l->clients ? l->clients() : 0; }

bool mts_can_reset(const mts_library *l) { return l->reset && l->is_shared && l->is_shared(); }
void mts_reset(const mts_library *l) { l->reset(); }

void mts_publish(const mts_library *l, const mts_tuning *t) {
	const signed char all_channels = -1;
	l->set_table(t->hz);
	for (int key = 0; l->set_filter && key < 128; key++) l->set_filter(t->filtered[key], key, all_channels);
	if (l->set_period) l->set_period(t->period_ratio);
	if (l->set_map_size) l->set_map_size(t->map_size);
	if (l->set_root_key) l->set_root_key(t->root_key);
	if (l->set_reference_key) l->set_reference_key(t->reference_key);
	if (l->set_name) l->set_name(t->name);
}

static void read_filter(bool (*filters)(char, signed char), int channel, uint64_t *bits) {
	for (int key = 0; filters && key < 128; key++) bits[key / 64] |= (uint64_t)filters(key, channel) << key % 64;
}

int mts_read(const mts_library *l, mts_state *now, mts_state *seen) {
	const double *hz = l->has_master() ? l->table() : NULL;
	if (!hz) return MTS_NO_MASTER;
	memset(now, 0, sizeof *now);
	memcpy(now->hz, hz, sizeof now->hz);
	const char *name = l->name ? l->name() : NULL;
	if (name) strncpy(now->name, name, sizeof now->name - 1);
	now->period_ratio = l->period ? l->period() : 2;
	for (int n = 0; n < 16; n++) {
		struct mts_channel *c = &now->channels[n];
		read_filter(l->filters, n, c->filtered);
		if (l->has_own && l->own_table && l->has_own(n) && (hz = l->own_table(n))) {
			c->has_own = true;
			memcpy(c->own_hz, hz, sizeof c->own_hz);
			read_filter(l->own_filters, n, c->own_filtered);
		}
	}
	if (memcmp(now, seen, sizeof *now) == 0) return MTS_SAME;
	memcpy(seen, now, sizeof *now);
	return MTS_CHANGED;
}
