# `make dist`: the single executable and its npm package, from Debian's static libraries. The Makefile includes this.

# The linker's flags for LPeg, LuaFileSystem, luv, libuv and Lua 5.4, each as a static library.
DIST_LIBRARIES ?= $(patsubst %,-l:lib%.a,lua5.4-lpeg lua5.4-filesystem lua5.4-luv uv_a lua5.4)

# The notice of each library in the executable, as NAME=FILE. luv's refers to the Apache License.
DIST_NOTICES ?= Lua=/usr/share/doc/liblua5.4-dev/copyright LPeg=/usr/share/doc/lua-lpeg-dev/copyright \
  LuaFileSystem=/usr/share/doc/lua-filesystem-dev/copyright argparse=/usr/share/doc/lua-argparse/copyright \
  dkjson=/usr/share/doc/lua-dkjson/copyright libuv=/usr/share/doc/libuv1-dev/copyright \
  luv=/usr/share/doc/lua-luv-dev/copyright Apache-2.0=/usr/share/common-licenses/Apache-2.0

DIST_WORK = build/dist-work
DIST_CFLAGS = $(SETTLE_CFLAGS) $(CPPFLAGS) $(CFLAGS) $(LUA_INCDIR:%=-I%) -Ipackaging
VERSION = $(shell sed -n 's/^local settle = { version = "\(.*\)" }$$/\1/p' lua/settle/init.lua)
# Node's name for the processor that the compiler builds for.
NODE_ARCH ?= $(shell $(CC) -dumpmachine | sed 's/-.*//; s/x86_64/x64/; s/aarch64/arm64/; s/i.86/ia32/; s/powerpc64.*/ppc64/')

.PHONY: dist dist-files

dist:
	$(NEED) run dist
	@$(SUBMAKE) -s dist-files
	@ls build/dist/*

dist-files: build/dist/settle build/dist/settle-$(VERSION).tgz

$(DIST_WORK)/LICENSES: LICENSE packaging/dist.mk $(foreach notice,$(DIST_NOTICES),$(lastword $(subst =, ,$(notice))))
	@mkdir -p $(@D)
	for notice in Settle=LICENSE $(DIST_NOTICES); do \
	  printf '==== %s ====\n\n' "$${notice%%=*}" && cat "$${notice#*=}" && echo || exit; \
	done > $@.draft && mv $@.draft $@

# The folders are prerequisites too, so that a file that is removed leaves the archive.
$(DIST_WORK)/archive.c: $(DIST_WORK)/LICENSES packaging/archive.lua packaging/start.lua $(shell find lua rules)
	$(LUA) packaging/archive.lua $< > $@.draft && mv $@.draft $@

# -E exports Lua's functions to the C modules that a user's scripts, or busted, may load.
build/dist/settle: packaging/main.c $(DIST_WORK)/archive.c $(SOURCES:src/%.c=build/5.4/objects/%.o) packaging/archive.h
	@mkdir -p $(@D)
	$(CC) $(DIST_CFLAGS) $(LDFLAGS) $(filter-out %.h,$^) -s -Wl,-E $(DIST_LIBRARIES) -lm -ldl -pthread -o $@.draft
	mv -f $@.draft $@

build/dist/settle-$(VERSION).tgz: build/dist/settle $(wildcard packaging/npm/*)
	rm -rf $(DIST_WORK)/package build/dist/*.tgz
	mkdir $(DIST_WORK)/package
	cp -R $^ $(DIST_WORK)/LICENSES lua/settle/definitions $(DIST_WORK)/package
	glibc=$$(objdump -p $< | sed -n 's/.* GLIBC_\([0-9.]*\)$$/\1/p' | sort -V | tail -n 1); \
	sed "s/@VERSION@/$(VERSION)/; s/@ARCH@/$(NODE_ARCH)/; s/@GLIBC@/$$glibc/" packaging/npm/package.json \
	  > $(DIST_WORK)/package/package.json
	tar -C $(DIST_WORK) --sort=name --owner=0 --group=0 --mode=a+rX -czf $(DIST_WORK)/package.tgz package
	mv $(DIST_WORK)/package.tgz $@
