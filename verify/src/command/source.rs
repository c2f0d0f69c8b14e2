//! Where in the source an instruction comes from.

use std::fmt;

use addr2line::Loader;

const UNNAMED: &str = "an unnamed function";

/// One function, and the line in it if the file has debug information.
pub struct Frame {
    function: String,
    line: Option<(String, u32)>,
}

impl fmt::Display for Frame {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        f.write_str(&self.function)?;
        self.line.iter().try_for_each(|(file, line)| write!(f, ", at {file}:{line}"))
    }
}

impl Frame {
    /// The crate that the line is in: the folder above `src`, without its version.
    fn package(&self) -> Option<String> {
        let folder = self.line.as_ref()?.0.rsplit_once("/src/")?.0.rsplit('/').next()?;
        let words = folder.split('-').take_while(|word| !word.contains('.'));
        Some(Vec::from_iter(words).join("_"))
    }

    /// `crate::function`, with no path and no types, which is all that line tables give.
    pub fn name(&self) -> String {
        let mut depth = 0;
        let outside = |&c: &char| {
            depth += i32::from(c == '<') - i32::from(c == '>');
            depth == 0 && c != '>'
        };
        let path: String = self.function.replace("->", "").chars().filter(outside).collect();
        let function = path.rsplit("::").find(|part| !part.is_empty()).unwrap_or(UNNAMED);
        self.package().map_or(function.into(), |package| format!("{package}::{function}"))
    }
}

/// The function at an address. With debug information, first those that were inlined there.
pub fn frames(loader: &Loader, address: u64) -> Vec<Frame> {
    let (mut found, mut frames) = (Vec::new(), loader.find_frames(address).ok());
    while let Some(frame) = frames.as_mut().and_then(|frames| frames.next().ok()?) {
        let function = frame.function.as_ref().and_then(|name| name.demangle().ok());
        let line =
            frame.location.and_then(|place| Some((place.file?.into(), place.line.unwrap_or(0))));
        found.push(Frame { function: function.map_or(UNNAMED.into(), Into::into), line });
    }
    if found.is_empty() {
        // A Thumb function's symbol is odd.
        let symbol = loader.find_symbol(address | 1).unwrap_or(UNNAMED);
        found.push(Frame {
            function: addr2line::demangle_auto(symbol.into(), None).into(),
            line: None,
        });
    }
    found
}

/// The function that a branch belongs to: the innermost, but for those that only turn a secret verdict into a `bool` or an
/// `Option`. A symbol does not say, since anything may have been inlined into it.
pub fn owner(loader: &Loader, address: u64) -> Option<Frame> {
    let is_helper = |frame: &Frame| {
        frame.package().is_some_and(|name| ["core", "subtle", "ctutils"].contains(&&name[..]))
    };
    frames(loader, address)
        .into_iter()
        .find(|frame| !is_helper(frame))
        .filter(|frame| frame.line.is_some())
}
