//! Stands in for `vectors` in a build that has none, and leaves all the work to the caller.

pub fn mul<'a, 'b, F>(a: &'a mut [F], b: &'b [F]) -> (&'a mut [F], &'b [F]) {
    (a, b)
}

pub fn scale<'a, F>(elements: &'a mut [F], _: &F) -> &'a mut [F] {
    elements
}

pub fn dot<F>(_: &[F], _: &[F]) -> Option<F> {
    None
}

pub fn invert<F>(_: &mut [F]) -> bool {
    false
}

pub fn root_powers<F>(elements: &mut [F], _: impl FnMut(&mut F, F)) -> &mut [F] {
    elements
}
