# Settle. `make` builds; `make help` lists the rest.

PREFIX ?= /usr/local
FUZZ_SECONDS ?= 60
FUZZ_CC ?= clang

CFLAGS ?= -O2 -g
WARNINGS = -Wall -Wextra $(if $(CI),-Werror)
SETTLE_CFLAGS = -std=c11 -fPIC -fvisibility=hidden -Isrc $(WARNINGS)
SANITIZERS = -O1 -g -fno-omit-frame-pointer -fsanitize=address,undefined -fno-sanitize-recover=all
LIBFLAG ?= $(if $(filter Darwin,$(shell uname -s)),-bundle -undefined dynamic_lookup,-shared)

# $(call headers,FOLDERS) is the first of FOLDERS under a usual include path that holds lua.h.
INCLUDE_ROOTS = /usr/include /usr/local/include /opt/homebrew/include /opt/homebrew/opt/lua@5.4/include
headers = $(patsubst %/lua.h,%,$(firstword $(wildcard $(foreach d,$(1),$(INCLUDE_ROOTS:%=%/$(d)/lua.h)))))
LUA_INCDIR ?= $(call headers,lua5.4 lua54 lua-5.4 .)
LUAJIT_INCDIR ?= $(call headers,luajit-2.1)
LUA ?= $(shell command -v lua5.4 || command -v lua54 || command -v lua)
LUAJIT ?= $(shell command -v luajit)

CORE_SOURCES = $(wildcard src/*.c)
SOURCES = $(CORE_SOURCES) $(wildcard src/lua/*.c)
C_FILES = $(SOURCES) $(wildcard src/*.h src/lua/*.h spec/*/*.c packaging/*.[ch])
LUA_FOLDERS = bin lua rules spec examples bench packaging
VMS = 5.4 $(if $(and $(LUAJIT),$(LUAJIT_INCDIR)),jit)
MODULES := $(shell find lua -name '*.lua')

NEED = @LUA='$(LUA)' CC='$(CC)' LUA_INCDIR='$(LUA_INCDIR)' sh bin/dependencies
SUBMAKE = $(MAKE) --no-print-directory
IN_CHECKOUT = LUA_PATH='lua/?.lua;lua/?/init.lua;?.lua;;' LUA_CPATH='build/5.4/?.so;;'

.PHONY: all help demo test test-heavy test-jit test-sanitized lint typecheck format bench fuzz rock install uninstall clean

all: $(VMS:%=build/%/settle/core.so) $(VMS:%=build/%/settle/modules.luac)

help:
	@echo 'make                 build the C core for Lua 5.4, and for LuaJIT when its headers are there'
	@echo 'make demo            install what is missing, build, and check an example under two rule sets'
	@echo 'make test            install what is missing, build, and run the specs (SPECS=spec/core for some)'
	@echo 'make test-heavy      the specs on very large inputs, which `make test` leaves out'
	@echo 'make test-jit        the specs on LuaJIT'
	@echo 'make test-sanitized  the specs with the core under AddressSanitizer and UBSan'
	@echo 'make lint            luacheck, StyLua, clang-format and clang-tidy; `make format` rewrites'
	@echo 'make typecheck       lua-language-server over the source (FILES="a.lua b.lua" for some)'
	@echo 'make bench           the benchmarks'
	@echo 'make fuzz            both fuzzers, for FUZZ_SECONDS each'
	@echo 'make dist            one executable with everything in it, and its npm package, in build/dist'
	@echo 'make install         into PREFIX (/usr/local), under DESTDIR; `make uninstall` undoes it'

# $(call core,NAME,FLAGS) gives the rules for build/NAME/settle/core.so. The library is linked under another name
# and then renamed, so that a process that has the old one mapped keeps running.
define core
build/$(1)/objects/%.o: src/%.c
	@mkdir -p $$(@D)
	$$(CC) $$(SETTLE_CFLAGS) $$(CPPFLAGS) $(2) -MMD -MP -c $$< -o $$@

build/$(1)/settle/core.so: $(SOURCES:src/%.c=build/$(1)/objects/%.o)
	@mkdir -p $$(@D)
	$$(CC) $$(LIBFLAG) $(2) $$(LDFLAGS) $$^ -o $$@.$$$$$$$$ && mv -f $$@.$$$$$$$$ $$@

-include $(SOURCES:src/%.c=build/$(1)/objects/%.d)
endef

$(eval $(call core,5.4,$$(CFLAGS) $$(LUA_INCDIR:%=-I%)))
$(eval $(call core,jit,$$(CFLAGS) $$(LUAJIT_INCDIR:%=-I%)))
$(eval $(call core,rock,$$(CFLAGS) $$(LUA_INCDIR:%=-I%)))
$(eval $(call core,sanitized,$$(SANITIZERS) $$(LUA_INCDIR:%=-I%)))

# $(call precompile,INTERPRETER,BUNDLE,ROOT) bundles the modules as bytecode. The command only starts sooner with it,
# so when that fails the bundle is left empty.
precompile = echo 'require("settle.cli.precompiled").write(arg[1], arg[2])' | \
  LUA_PATH="lua/?.lua;$${LUA_PATH:-;}" $(1) - "$(2)" "$(3)" 2>/dev/null || : > "$(2)"

build/%/settle/modules.luac: $(MODULES)
	@mkdir -p $(@D)
	@$(call precompile,$(if $(filter jit,$*),$(LUAJIT),$(LUA)),$@,lua)

# These targets go on in a second make, which sees the packages that the first one installed.

demo:
	$(NEED) run
	@$(SUBMAKE) -s -j2 all
	@echo '$$ bin/settle check --rules tsc examples/demo.ts'
	@bin/settle check --rules tsc examples/demo.ts; [ $$? -le 1 ]
	@echo
	@echo '$$ bin/settle check --rules exact examples/demo.ts'
	@bin/settle check --rules exact examples/demo.ts; [ $$? -le 1 ]

test:
	$(NEED) run test
	@$(SUBMAKE) specs-5.4

test-heavy:
	$(NEED) run test
	@$(SUBMAKE) specs-5.4 BUSTED_FLAGS='--run=heavy $(BUSTED_FLAGS)'

test-jit:
	$(NEED) run test jit
	@$(SUBMAKE) specs-jit

test-sanitized:
	$(NEED) run test
	@$(SUBMAKE) specs-sanitized

.PHONY: specs-5.4 specs-jit specs-sanitized

specs-5.4: all
	busted --lua=$(LUA) $(BUSTED_FLAGS) $(SPECS)

specs-jit: all
	busted --lua=$(LUAJIT) --run=jit $(BUSTED_FLAGS) $(SPECS)

specs-sanitized: all build/sanitized/settle/core.so build/sanitized/lua
	build/sanitized/lua "$$(command -v busted)" --run=sanitized $(BUSTED_FLAGS) $(SPECS)

# The sanitizer's runtime must be loaded first. It is kept from the programs that specs start, which are not ours.
build/sanitized/lua: Makefile
	@mkdir -p $(@D)
	printf '#!/bin/sh\nLD_PRELOAD=%s exec %s -e "%s" "$$@"\n' "$$($(CC) -print-file-name=libasan.so)" '$(LUA)' \
	  "local popen, execute = io.popen, os.execute; local clean = 'unset LD_PRELOAD; '; \
	  io.popen = function(c, m) return popen(clean .. c, m) end; \
	  os.execute = function(c) return execute(c and clean .. c) end" > $@
	chmod +x $@

lint:
	luacheck --quiet $(LUA_FOLDERS) *.rockspec
	stylua --check $(LUA_FOLDERS)
	clang-format --dry-run --Werror $(C_FILES)
	printf '%s\n' $(SOURCES) packaging/main.c | xargs -P 2 -I {} clang-tidy --quiet {} -- $(SETTLE_CFLAGS) $(LUA_INCDIR:%=-isystem %)

typecheck:
	bash .ci/typecheck $(FILES)

format:
	stylua $(LUA_FOLDERS)
	clang-format -i $(C_FILES)

bench: all
	$(IN_CHECKOUT) $(LUA) bench/run.lua $(BENCH_FLAGS)

build/fuzz/core_fuzzer: spec/fuzz/core_fuzzer.c $(CORE_SOURCES) $(wildcard src/*.h)
	@mkdir -p $(@D)/corpus
	$(FUZZ_CC) -std=c11 -Isrc $(WARNINGS) $(SANITIZERS) -fsanitize=fuzzer $< $(CORE_SOURCES) -o $@

fuzz: all build/fuzz/core_fuzzer
	build/fuzz/core_fuzzer -max_total_time=$(FUZZ_SECONDS) -timeout=30 -artifact_prefix=build/fuzz/ build/fuzz/corpus
	$(IN_CHECKOUT) $(LUA) spec/fuzz/mutate.lua --seconds $(FUZZ_SECONDS) --out build/fuzz

# What the rockspec builds, with the headers and the interpreter that LuaRocks passes.
rock: build/rock/settle/core.so build/rock/settle/modules.luac
	sed -e "s|@TUNING@|$$(grep '^export GLIBC_TUNABLES=' bin/settle)|" -e 's|@LUA@|$(LUA)|' \
	  -e "s|@ABI@|$$('$(LUA)' -e 'io.write(_VERSION:sub(5))')|" bin/rock.sh > build/rock/command
	chmod 755 build/rock/command

include packaging/dist.mk

# Installation is for one VM: 5.4, or jit. The command tunes malloc as bin/settle does.

VM ?= 5.4
LUA_ABI = $(if $(filter jit,$(VM)),5.1,5.4)
INTERPRETER = $(if $(filter jit,$(VM)),$(LUAJIT),$(LUA))
BINDIR ?= $(PREFIX)/bin
LUADIR ?= $(PREFIX)/share/lua/$(LUA_ABI)
LIBDIR ?= $(PREFIX)/lib/lua/$(LUA_ABI)

install: build/$(VM)/settle/core.so uninstall
	mkdir -p "$(DESTDIR)$(BINDIR)" "$(DESTDIR)$(LUADIR)" "$(DESTDIR)$(LIBDIR)/settle"
	cp -R lua/settle "$(DESTDIR)$(LUADIR)/settle"
	cp -R rules "$(DESTDIR)$(LUADIR)/settle/rules"
	cp $< bin/installed.lua "$(DESTDIR)$(LIBDIR)/settle/"
	@$(call precompile,$(INTERPRETER),$(DESTDIR)$(LIBDIR)/settle/modules.luac,$(DESTDIR)$(LUADIR))
	printf '%s\n' '#!/bin/sh' "$$(grep '^export GLIBC_TUNABLES=' bin/settle)" \
	  'paths="package.path = [[$(LUADIR)/?.lua;$(LUADIR)/?/init.lua;]] .. package.path"' \
	  'cpaths="package.cpath = [[$(LIBDIR)/?.so;]] .. package.cpath"' \
	  'exec "$(INTERPRETER)" -e "$$paths" -e "$$cpaths" "$(LIBDIR)/settle/installed.lua" "$$@"' \
	  > "$(DESTDIR)$(BINDIR)/settle"
	chmod -R a+rX "$(DESTDIR)$(LUADIR)/settle" "$(DESTDIR)$(LIBDIR)/settle"
	chmod 755 "$(DESTDIR)$(BINDIR)/settle"

uninstall:
	rm -rf "$(DESTDIR)$(BINDIR)/settle" "$(DESTDIR)$(LUADIR)/settle" "$(DESTDIR)$(LIBDIR)/settle"

clean:
	rm -rf build
