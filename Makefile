# The vector types need Go 1.27's SIMD experiment. Any Go from 1.21 on fetches that toolchain by itself.
export GOTOOLCHAIN := go1.27.3
export GOEXPERIMENT := simd

# Vector builds go through scripts/vex, without which they are several times slower on some CPUs.
EXE := $(if $(filter Windows_NT,$(OS)),.exe)
VEX := $(CURDIR)/bin/vex$(EXE)
export GOFLAGS += -trimpath -toolexec=$(VEX)

# Go's default adds -g, which only lengthens the first build of OpenGL's bindings.
export CGO_CFLAGS ?= -O2

# The tests' keyboards are RtMidi's, which is built with ALSA alone unless it is told of JACK.
ifeq ($(shell uname -s),Linux)
export CGO_CXXFLAGS := -O2 -D__UNIX_JACK__ -Wno-deprecated-declarations
export CGO_LDFLAGS := -ljack
endif

# LEVEL is the instruction set on x86: v4 for AVX-512, v3 for AVX2, v1 for none. The default is this
# CPU's best, found once Go is known to be there.
LEVEL ?= $(eval LEVEL := $$(shell $$(HOST_GO) run ./scripts/cpulevel))$(LEVEL)
WITH_GO = PATH="$$(scripts/packages.sh go-path)"
GO = $(WITH_GO) GOAMD64=$(LEVEL) go
BUILD = $(WITH_GO) GOAMD64=$(LEVEL) scripts/progress.sh go build -v
# For the build's own tools, which need neither vectors nor vex.
HOST_GO = $(WITH_GO) GOTOOLCHAIN=$(GOTOOLCHAIN) GOFLAGS='-trimpath -buildvcs=false' GOEXPERIMENT= GOOS= GOARCH= GOAMD64=v1 CGO_ENABLED=0 go

SHARED ?= ../shared
# EVERY=4 compares only every fourth sound.
EVERY ?= 1
FUZZTIME ?= 10m
# How long the soak plays, and its seed; 0 is any.
MINUTES ?= 30
SEED ?= 0
BIN := $(CURDIR)/bin/surgego
PREFIX ?= /usr/local
STAMP = -X main.checkoutVersion=$$(scripts/version.sh)
# Without its symbols a Go program still names the lines of a crash.
RELEASE = -ldflags "-s -w $(STAMP)"
LINT_VERSION := v2.15.0
LINT := $(or $(XDG_CACHE_HOME),$(HOME)/.cache)/surgego/golangci-lint-$(LINT_VERSION)/golangci-lint
# The linter takes longer to build than to run. The standard library keeps its flags, and so its place in the cache.
LINT_QUICK := $(foreach host,github.com golang.org honnef.co,-gcflags='$(host)/...=-l -dwarf=false')
# What cgo leaves in the build cache names the checkout that it ran in, and the linter opens those files. A flag
# that does nothing, but differs for each checkout, gives our packages with cgo entries of their own.
OWN_CGO = {{if .CgoFiles}}-gcflags={{.ImportPath}}=-D=$(firstword $(shell pwd | cksum)){{end}}
# The packages whose code depends on the vector width.
VECTOR := ./dsp/... ./engine/synth ./engine/synth/chain ./engine/synth/scene

.PHONY: run build plugins headless dist python install uninstall package windows platforms test test-systems race soak lint conformance fuzz bench clean
.NOTPARALLEL:

run: build
	$(BIN) $(ARGS)

build: build-packages
	@$(BUILD) -ldflags "$(STAMP)" -o $(BIN) ./cmd/surgego

# The LV2, VST3 and CLAP plug-ins, which run the program beside their folder. They are for Linux only.
plugins: build
ifeq ($(shell uname -s),Linux)
	scripts/plugins.sh $(BIN) bin/plugins
endif

# The program without the window, and so without OpenGL and X11.
headless: headless-packages
	@$(BUILD) -tags nogui -ldflags "$(STAMP)" -o $(BIN)-headless ./cmd/surgego

# What to give to others: the plain build, which starts the widest of the others that the CPU can run.
dist: build-packages
	rm -rf dist
ifeq ($(shell uname -m),x86_64)
	$(WITH_GO) GOAMD64=v1 GOEXPERIMENT= go build $(RELEASE) -o dist/bin/surgego$(EXE) ./cmd/surgego
	for level in v3 v4; do $(WITH_GO) GOAMD64=$$level go build $(RELEASE) -o dist/libexec/surgego/surgego-$$level$(EXE) ./cmd/surgego || exit 1; done
else
	$(GO) build $(RELEASE) -o dist/bin/surgego$(EXE) ./cmd/surgego
endif
ifeq ($(shell uname -s),Linux)
	scripts/packaging/plugins.sh
endif
	$(WITH_GO) GOAMD64=$(LEVEL) scripts/packaging/share.sh

# It builds only if dist/ is out of date, so that 'make dist' and then 'sudo make install' builds nothing as root.
install:
	@last=dist/share/doc/surgego/copyright; \
	[ -s $$last ] && [ -z "$$(find cmd gui plugin engine skins assets resources patch dsp internal scripts docs go.mod -newer $$last)" ] || $(MAKE) dist
	PREFIX="$(PREFIX)" DESTDIR="$(DESTDIR)" dist/install.sh

uninstall:
	PREFIX="$(PREFIX)" DESTDIR="$(DESTDIR)" scripts/packaging/install.sh uninstall

package: dist
	$(WITH_GO) GOAMD64=$(LEVEL) scripts/packaging/package.sh

# The installer and the portable zip, cross-built with MinGW.
windows: windows-packages build
	SURGEGO_BIN=$(BIN) $(WITH_GO) GOAMD64=$(LEVEL) scripts/packaging/windows/package.sh

platforms: build-packages
	$(GO) run ./scripts/crosscheck -vet darwin windows

python: python-packages
	$(WITH_GO) scripts/wheel.sh build dist

test: test-packages plugins lint race
	SURGEGO_BIN=$(BIN) $(GO) test ./...
	SURGEGO_BIN=$(BIN) GOAMD64=$(LEVEL) $(WITH_GO) scripts/systems/sound/quick.sh
	$(WITH_GO) GOEXPERIMENT= GOAMD64=v1 CGO_ENABLED=0 go test -short $(VECTOR)
	GOARCH=arm64 CGO_ENABLED=0 $(GO) vet $(VECTOR)
	$(GO) run ./scripts/crosscheck darwin windows
	SURGEGO_BIN=$(BIN) $(WITH_GO) scripts/wheel.sh test $(LEVEL)

# These need neither SQLite nor Fyne, which would take minutes to build again for the detector.
# Its reports would go to standard error, which the tests silence for JACK's sake.
race: test-packages
	GORACE=log_path=stdout $(GO) test -race -run '^TestRace' ./engine/device ./gui/studio

# The slow trials on real sound servers, kernels and hosts. RIG=NAME runs only scripts/systems/NAME.sh.
test-systems: plugins
	@failed=; for rig in scripts/systems/$(or $(RIG),*).sh; do \
		echo "== $$rig"; \
		SURGEGO_BIN=$(BIN) $(WITH_GO) GOAMD64=$(LEVEL) $$rig || failed="$$failed $$rig"; \
	done; \
	[ -z "$$failed" ] || { echo "Failed:$$failed"; exit 1; }

soak: test-packages
	$(GO) test -v -count 1 -timeout 0 -run '^TestSoak' ./engine/device -soak $(MINUTES) -seed $(SEED)

lint: test-packages $(LINT)
	@unformatted=$$("$$($(GO) env GOROOT)/bin/gofmt" -l .); [ -z "$$unformatted" ] || { echo "Not formatted: $$unformatted"; exit 1; }
	$(GO) vet ./...
	GOFLAGS="$$GOFLAGS $$($(GO) list -f '$(OWN_CGO)' ./... | xargs)" $(WITH_GO) GOAMD64=$(LEVEL) $(LINT) run --allow-serial-runners
	scripts/wheel.sh lint

conformance: build
	@[ -d $(SHARED)/conformance ] || { echo "$(SHARED) has no conformance suite; name its folder in SHARED"; exit 1; }
	SURGEGO_SHARED=$(abspath $(SHARED)) $(GO) test -run '^TestCorpus' ./...
	$(WITH_GO) scripts/conformance.sh $(SHARED) $(BIN) $(EVERY)

# Runs each fuzz target in turn. Go saves an input that fails in the package's testdata.
fuzz: build-packages
	@grep -rHo --include='*_test.go' '^func Fuzz[A-Za-z]*' . | sed 's|/[^/]*:func | |' | while read -r package target; do \
		echo "$$package $$target"; \
		$(GO) test $$package -run '^$$' -fuzz "^$$target\$$" -fuzztime $(FUZZTIME) -fuzzminimizetime 30x || exit 1; \
	done

bench: build-packages
	$(GO) test -run '^$$' -bench . -benchtime 200ms ./...

clean:
	rm -rf bin dist packages

# What a target needs first: the system's packages, Go among them, then vex, and the compiler that vex builds.
# Go would ask vex for that by itself, but would not let it say why this takes so long.
PACKAGES := headless-packages build-packages python-packages test-packages windows-packages
.PHONY: $(PACKAGES)
$(PACKAGES): %-packages:
	@scripts/packages.sh $*
	@[ -x $(VEX) ] || echo "Preparing the build's tools. A first build takes about three minutes on two cores, and later ones take seconds."
	@$(HOST_GO) build -o $(VEX) ./scripts/vex
	@GOARCH=$$($(GO) env GOARCH) GOAMD64=$(LEVEL) $(VEX) "$$($(GO) env GOTOOLDIR)/compile$(EXE)" -V=full >/dev/null

$(LINT):
	GOBIN=$(dir $(LINT)) GOGC=400 $(HOST_GO) install -ldflags '-s -w' $(LINT_QUICK) github.com/golangci/golangci-lint/v2/cmd/golangci-lint@$(LINT_VERSION)
