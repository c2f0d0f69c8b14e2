//! Text put together in const evaluation, where `format_args!` does not work.

/// A short text. What does not fit is dropped.
pub struct Message {
    bytes: [u8; 640],
    len: usize,
}

impl Message {
    pub const fn new(text: &str) -> Self {
        Self { bytes: [0; 640], len: 0 }.then(text)
    }

    pub const fn then(mut self, text: &str) -> Self {
        if text.len() <= self.bytes.len() - self.len {
            let free = self.bytes.split_at_mut(self.len).1;
            free.split_at_mut(text.len()).0.copy_from_slice(text.as_bytes());
            self.len += text.len();
        }
        self
    }

    pub const fn as_str(&self) -> &str {
        match str::from_utf8(self.bytes.split_at(self.len).0) {
            Ok(text) => text,
            Err(_) => unreachable!(),
        }
    }

    /// Panics with this text, which in const evaluation is a compile error.
    #[track_caller]
    pub const fn raise(&self) -> ! {
        panic!("{}", self.as_str())
    }
}
