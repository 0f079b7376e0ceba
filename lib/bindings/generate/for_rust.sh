#!/bin/sh
# for_rust.sh prints the declarations of the C functions that the crate calls, of their types,
# and of the constants that it names. The crate has its own structs for those that it shows to users.
set -eu

crate=lib/bindings/rust
called=$(grep -oh 'ffi::enlsvg_[a-z_]*' $crate/src/*.rs | cut -c6- | sort -u | paste -sd'|' -)
named=$(grep -ohw '[A-Z][A-Z_]*' --exclude=declarations.rs $crate/src/*.rs | sort -u | paste -sd'|' -)
every_header=$(printf -- '-include %s ' include/*.h)

{
    echo '// Written from the C headers by "make rust-declarations".'
    echo '#![allow(dead_code, non_camel_case_types)]'
    echo
    echo 'use crate::{Frame as enlsvg_frame, Point as enlsvg_point};'
    echo 'use crate::{GroundEdge as enlsvg_ground_edge, Refuge as enlsvg_refuge, Target as enlsvg_target};'
    echo 'use crate::{LinkStep as enlsvg_link_step, RangeTile as enlsvg_range_tile};'
    echo 'use std::os::raw::{c_char, c_void};'
    echo
    echo 'pub enum enlsvg_map {}'
    # One block for all the functions, and constants of the statuses' type without their prefix.
    # shellcheck disable=SC2086
    bindgen include/enlsvg.h --allowlist-function "($called)" --allowlist-var 'ENLSVG_.*' \
        --blocklist-item '(enlsvg_(map.*|point|frame|link_step|range_tile|ground_edge|refuge|target)|ENLSVG_VERSION|__.*)' \
        --no-doc-comments --no-layout-tests --no-derive-copy \
        --no-derive-debug --size_t-is-usize --disable-header-comment \
        --rustfmt-configuration-file "$PWD/$crate/rustfmt.toml" -- $every_header |
        sed -e '/^pub type _bindgen_ty/d' -e '/^pub const/s/ENLSVG_\(.*\): _bindgen_ty_[0-9]*/\1: i32/' \
            -e 's/::std::[a-z:]*:://g' |
        sed -E "/^pub const/{/ ($named):/!d;}" |
        awk '/^extern "C"/ { inside = 1; next } inside && /^}/ { inside = 0; next }
            inside { functions = functions $0 "\n"; next } { print }
            END { print "extern \"C\" {\n" functions "}" }'
} | rustfmt --edition 2021 --config-path $crate
