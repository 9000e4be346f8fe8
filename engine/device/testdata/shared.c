// A stand-in for the MTS-ESP library, which a master and clients in one process share.
#include <stdbool.h>
#include <string.h>

static struct {
	bool master, filtered[128];
	int clients;
	double hz[128], period;
	char name[256];
} state;

void MTS_RegisterClient(void) { state.clients++; }
void MTS_DeregisterClient(void) { state.clients--; }
int MTS_GetNumClients(void) { return state.clients; }

void MTS_RegisterMaster(void *unused) { state.master = true; }
void MTS_DeregisterMaster(void) { state.master = false; }
bool MTS_HasMaster(void) { return state.master; }

bool MTS_HasIPC(void) { return true; }
void MTS_Reinitialize(void) { memset(&state, 0, sizeof state); }

void MTS_SetNoteTunings(const double *hz) { memcpy(state.hz, hz, sizeof state.hz); }
const double *MTS_GetTuningTable(void) { return state.hz; }
void MTS_SetScaleName(const char *name) { strncpy(state.name, name, sizeof state.name - 1); }
const char *MTS_GetScaleName(void) { return state.name; }
void MTS_SetPeriodRatio(double ratio) { state.period = ratio; }
double MTS_GetPeriodRatio(void) { return state.period; }
void MTS_FilterNote(bool filtered, char key, signed char channel) { state.filtered[(int)key] = filtered; }
bool MTS_ShouldFilterNote(char key, signed char channel) { return state.filtered[(int)key]; }
