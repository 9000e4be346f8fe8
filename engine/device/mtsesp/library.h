#include <stdbool.h>
#include <stdint.h>

typedef struct mts_library mts_library;

// mts_state is all that a master publishes. A poll takes it in one call from Go, not in thousands.
typedef struct {
	char name[256];
	double hz[128], period_ratio;
	struct mts_channel {
		uint64_t filtered[2], own_filtered[2]; // a bit for each key
		double own_hz[128];
		bool has_own;
	} channels[16];
} mts_state;

// mts_tuning is what surgego publishes as the master. A size or key that does not apply is -1.
typedef struct {
	char name[256];
	double hz[128], period_ratio;
	bool filtered[128];
	signed char map_size, root_key, reference_key;
} mts_tuning;

enum { MTS_NO_MASTER, MTS_SAME, MTS_CHANGED };

// mts_open takes a path in UTF-8. It returns NULL with a cause if it fails.
mts_library *mts_open(const char *path, char *cause, int size);
void mts_close(mts_library *);

void mts_join(const mts_library *);
void mts_leave(const mts_library *);
// mts_read fills in now, and says how it compares with seen, which it then brings up to date.
int mts_read(const mts_library *, mts_state *now, mts_state *seen);

// The functions after each mts_can_ may be called only if it is true.
bool mts_can_lead(const mts_library *);
void mts_lead(const mts_library *);
void mts_resign(const mts_library *);
void mts_publish(const mts_library *, const mts_tuning *);
int mts_clients(const mts_library *);

bool mts_can_reset(const mts_library *);
void mts_reset(const mts_library *);
