// RTKit grants priority only to a process whose real-time threads the kernel kills if they run for
// long without a pause (RLIMIT_RTTIME), as a patch that is too heavy would make them. The kernel
// warns first, with SIGXCPU. The answer is in C, because a thread that spins may leave Go no core.

#define _GNU_SOURCE
#include <errno.h>
#include <sched.h>
#include <signal.h>
#include <stdatomic.h>
#include <stdbool.h>
#include <sys/resource.h>
#include <sys/syscall.h>
#include <unistd.h>

// The latest audio threads and their helpers. More than one stream runs only while a device hangs.
enum { THREADS = 32 };
static atomic_int threads[THREADS];
static atomic_uint thread_count;
static struct rlimit limit;

static void on_warning(int signal) {
	int saved = errno;
	struct sched_param ordinary = {0};
	for (int i = 0; i < THREADS; i++) {
		int thread = threads[i];
		bool is_ours = thread != 0 && syscall(SYS_tgkill, getpid(), thread, 0) == 0;
		if (is_ours) syscall(SYS_sched_setscheduler, thread, SCHED_OTHER | SCHED_RESET_ON_FORK, &ordinary);
	}
	setrlimit(RLIMIT_RTTIME, &limit); // the kernel has put the next warning a second later, which is after the kill
	errno = saved;
}

// limit_real_time sets the limit, and has the thread made an ordinary one well before it is reached.
bool limit_real_time(int thread, long long most_us) {
	struct rlimit now;
	if (getrlimit(RLIMIT_RTTIME, &now) != 0) return false;
	rlim_t hard = now.rlim_max < (rlim_t)most_us ? now.rlim_max : (rlim_t)most_us;
	limit = (struct rlimit){.rlim_cur = hard / 2, .rlim_max = hard};
	threads[thread_count++ % THREADS] = thread;
	struct sigaction action = {.sa_handler = on_warning, .sa_flags = SA_ONSTACK | SA_RESTART};
	return sigaction(SIGXCPU, &action, NULL) == 0 && setrlimit(RLIMIT_RTTIME, &limit) == 0;
}
