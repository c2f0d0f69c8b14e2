//! Control flow for compile time.

/// `for i in start..end`, which a `const fn` cannot use. It runs four turns at a time, since const
/// evaluation counts each turn of a loop against its limit.
macro_rules! const_for {
    ($i:ident in $start:expr, $end:expr => $body:expr) => {{
        let (mut $i, end): (usize, usize) = ($start, $end);
        while $i < end {
            const_for!(@turn $i end $body);
            const_for!(@turn $i end $body);
            const_for!(@turn $i end $body);
            const_for!(@turn $i end $body);
        }
    }};
    (@turn $i:ident $end:ident $body:expr) => {
        if $i < $end {
            $body;
            $i += 1;
        }
    };
}

/// A `match` on a constant, of which only the arm that is taken is compiled. A plain `match` would
/// instantiate every arm, and a debug build would keep them all.
macro_rules! const_match {
    ($value:expr; $($pattern:pat $(if $guard:expr)? => $arm:expr,)+) => {{
        #[allow(irrefutable_let_patterns, unused_variables, clippy::redundant_pattern_matching)]
        let result = $(if const { matches!($value, $pattern $(if $guard)?) } {
            let $pattern = (const { $value }) else { unreachable!() };
            $arm
        } else)+ {
            // This makes a missing arm a compile error.
            match $value { $($pattern $(if $guard)? => unreachable!(),)+ }
        };
        result
    }};
}

/// Item `$index` of two arrays of `$length` items, as one list, for an index that is in range. It has no bounds check,
/// which firmware could not link. `as_flattened` is a `const fn` only from Rust 1.87 on.
macro_rules! flat {
    ($halves:expr, $length:expr, $index:expr) => {
        $halves[($index >= $length) as usize][$crate::limbs::below!(
            if $index >= $length { $index - $length } else { $index },
            $length
        )]
    };
}
