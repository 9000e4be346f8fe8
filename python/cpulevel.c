// Says which GOAMD64 this CPU and system can run. It is C because a Go library that is built for a
// wider CPU ends the process as it loads, and a process should hold only one Go runtime.

#define HAS(feature) __builtin_cpu_supports(feature)

int surgego_cpu_level(void) {
	__builtin_cpu_init();
	if (!(HAS("avx2") && HAS("fma") && HAS("bmi") && HAS("bmi2") && HAS("movbe") && HAS("lzcnt") && HAS("f16c")))
		return 1;
	if (!(HAS("avx512f") && HAS("avx512bw") && HAS("avx512cd") && HAS("avx512dq") && HAS("avx512vl")))
		return 3;
	return 4;
}
