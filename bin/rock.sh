#!/bin/sh
# The command that a rock installs; `make rock` fills in the blanks. It stands in for the wrapper that LuaRocks
# would write, which looks for a module in the working directory before any of our code has run.

self=$0
case $self in /*) ;; *) self=$PWD/$self ;; esac
while [ -L "$self" ]; do
    link=$(readlink "$self")
    case $link in /*) self=$link ;; *) self=${self%/*}/$link ;; esac
done

@TUNING@

lua='@LUA@'
# A packed rock may come to a machine that has the interpreter in another folder.
[ -x "$lua" ] || lua=${lua##*/}
exec "$lua" "${self%/*}/../lib/lua/@ABI@/settle/installed.lua" "$@"
