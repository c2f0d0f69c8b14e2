//! Reads NIST CAVP's ECC CDH primitive files.

const KEYS: [&str; 6] = ["QCAVSx", "QCAVSy", "dIUT", "QIUTx", "QIUTy", "ZIUT"];

/// One test case.
pub struct Case {
    /// The line of its `COUNT`.
    pub line: usize,
    pub curve: String,
    /// Big-endian integers without leading zeros: the peer's x and y, the secret key, its public x
    /// and y, and the shared secret.
    pub values: [Vec<u8>; 6],
}

/// The file's cases, or what is wrong with which line.
pub fn parse(file: &[u8]) -> Result<Vec<Case>, String> {
    // A byte-order mark overrules UTF-8.
    let text = encoding_rs::UTF_8.decode(file).0.replace("\r\n", "\n").replace('\r', "\n");
    let (mut cases, mut curve, mut open) = (Vec::new(), None, None::<Open>);
    for (line, content) in (1..).zip(text.lines()) {
        let content = content.trim_start_matches('\u{feff}').trim();
        let malformed =
            |why: &str| Err(format!("line {line}: {why}: `{}`", content.escape_debug()));
        if content.is_empty() || content.starts_with('#') {
            continue;
        }
        if let Some(name) = content.strip_prefix('[').and_then(|rest| rest.strip_suffix(']')) {
            cases.extend(open.take().map(Open::close).transpose()?);
            let name = name.trim().to_uppercase();
            if !crate::is_known(&name) {
                return malformed("unknown curve");
            }
            curve = Some(name);
            continue;
        }
        let Some((key, value)) = content.split_once('=') else {
            return malformed("expected `[curve]` or `name = value`");
        };
        let (key, value) = (key.trim(), value.trim());
        if key.eq_ignore_ascii_case("COUNT") {
            cases.extend(open.take().map(Open::close).transpose()?);
            let Some(curve) = curve.clone() else { return malformed("no `[curve]` comes before") };
            if value.parse::<u64>().is_err() {
                return malformed("the count is not a number");
            }
            open = Some(Open { line, curve, values: Default::default() });
            continue;
        }
        let Some(slot) = KEYS.iter().position(|known| known.eq_ignore_ascii_case(key)) else {
            return malformed("unknown name");
        };
        let Some(open) = &mut open else { return malformed("no `COUNT` comes before") };
        let Some(integer) = integer(value) else { return malformed("the value is not hex") };
        if open.values[slot].replace(integer).is_some() {
            return malformed("the case already has this value");
        }
    }
    cases.extend(open.map(Open::close).transpose()?);
    Ok(cases)
}

/// A case that is still being read.
struct Open {
    line: usize,
    curve: String,
    values: [Option<Vec<u8>>; 6],
}

impl Open {
    fn close(self) -> Result<Case, String> {
        let Self { line, curve, values } = self;
        match values.iter().position(Option::is_none) {
            Some(slot) => Err(format!("line {line}: the case has no {}", KEYS[slot])),
            None => Ok(Case { line, curve, values: values.map(Option::unwrap_or_default) }),
        }
    }
}

fn integer(text: &str) -> Option<Vec<u8>> {
    let digits = text.trim_start_matches('0');
    hex::decode("0".repeat(digits.len() & 1) + digits).ok().filter(|_| !text.is_empty())
}
