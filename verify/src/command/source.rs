//! Where in the source an instruction comes from.

use std::fmt;

use addr2line::Loader;
use addr2line::gimli::DW_LANG_Rust;

const UNNAMED: &str = "an unnamed function";

/// These crates only turn a secret verdict into a `bool` or an `Option`.
const HELPERS: [&str; 3] = ["core", "subtle", "ctutils"];

/// One function, and the line in it if the file has debug information.
pub struct Frame {
    pub function: String,
    /// Whether that is its whole path. Line tables alone give only the last part for an inlined function.
    is_whole: bool,
    pub line: Option<(String, u32)>,
}

impl fmt::Display for Frame {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        f.write_str(&self.function)?;
        self.line.iter().try_for_each(|(file, line)| write!(f, ", at {file}:{line}"))
    }
}

impl Frame {
    /// Whether the function is a helper's. A method is so only if its type and its trait both are, or are no crate's.
    fn is_helper(&self) -> bool {
        // A `<` after a name or `::` opens arguments. Any other opens `<Type as Trait>` or `<impl Trait for Type>`.
        let (mut outside, mut depth) = (String::new(), 0);
        for character in self.function.replace("->", "").replace("::<impl ", "::impl ").chars() {
            let follows_name =
                outside.ends_with(|last: char| last.is_alphanumeric() || last == ':');
            match character {
                '<' if depth > 0 || follows_name => depth += 1,
                '>' if depth > 0 => depth -= 1,
                _ if depth == 0 => outside.push(character),
                _ => {}
            }
        }
        let paths =
            outside.split([' ', '<', '>', '&', '[', '(']).filter_map(|path| path.split_once("::"));
        let crates = Vec::from_iter(paths.map(|path| path.0).filter(|name| !name.is_empty()));
        // A package of the user's may be called `core` too.
        let is_in_rusts_core =
            self.line.as_ref().is_some_and(|line| line.0.contains("/library/core/src/"));
        crates.iter().all(|name| HELPERS.contains(name))
            && (is_in_rusts_core || crates.iter().any(|name| *name != "core"))
    }
}

/// The function at an address. With debug information, first those that were inlined there.
pub fn frames(loader: &Loader, address: u64) -> Vec<Frame> {
    let (mut found, mut frames) = (Vec::new(), loader.find_frames(address).ok());
    while let Some(frame) = frames.as_mut().and_then(|frames| frames.next().ok()?) {
        let name = frame.function.as_ref();
        let function =
            name.and_then(|name| name.demangle().ok()).map_or(UNNAMED.into(), String::from);
        let is_whole = name.is_some_and(|name| {
            name.language != Some(DW_LANG_Rust) || name.raw_name().is_ok_and(|raw| raw != function)
        });
        let line =
            frame.location.and_then(|place| Some((place.file?.into(), place.line.unwrap_or(0))));
        found.push(Frame { function, is_whole, line });
    }
    // The outermost function has a symbol, which for Thumb code is odd.
    let line = found.pop().and_then(|frame| frame.line);
    let symbol = loader.find_symbol(address | 1);
    let function = addr2line::demangle_auto(symbol.unwrap_or(UNNAMED).into(), None).into();
    found.push(Frame { function, is_whole: symbol.is_some(), line });
    found
}

/// The function that a branch belongs to: the innermost that is no helper's. It is none unless the debug information gives
/// its whole path. A symbol alone does not say, since anything may have been inlined into it.
pub fn owner(loader: &Loader, address: u64) -> Option<Frame> {
    let frame =
        frames(loader, address).into_iter().find(|frame| !frame.is_whole || !frame.is_helper());
    frame.filter(|frame| frame.is_whole && frame.line.is_some())
}

#[test]
fn only_a_function_of_the_helpers_alone_is_a_helper() {
    let is_helper = |function: &str, file: &str| {
        Frame { function: function.into(), is_whole: true, line: Some((file.into(), 1)) }
            .is_helper()
    };
    let core = "/rustc/library/core/src/option.rs";
    assert!(is_helper("<core::option::Option<app::Key>>::unwrap", core));
    assert!(is_helper("<T as core::convert::Into<U>>::into", core));
    assert!(is_helper("subtle::<impl core::convert::From<subtle::Choice> for bool>::from", ""));
    assert!(!is_helper("core::leaky", "/wallet/core/src/lib.rs"));
    assert!(!is_helper("<app::Key as subtle::ConstantTimeEq>::ct_eq", ""));
    assert!(!is_helper("app::<impl subtle::ConstantTimeEq for u8>::ct_eq", ""));
    assert!(!is_helper("sign", ""));
}
