//! Which tables tell a backtrace how to leave a naked function.

/// Whether the platform's unwinder reads the tables of ARM's exception handling ABI. Firmware cannot link them, since
/// they name a routine of the unwinder's.
pub const EHABI: bool = cfg!(any(target_os = "linux", target_os = "android"));

/// Whether DWARF's table is for debuggers alone, and so takes no room in the program. The choice holds for a whole
/// object file, so it must be the compiler's own.
pub const DEBUG_FRAME: bool = !cfg!(any(target_os = "netbsd", target_vendor = "apple"));

/// Opens a function's entries. The template must name the two constants as `ehabi` and `debug_frame`.
macro_rules! start_frame {
    () => {
        ".if {ehabi}\n .fnstart\n .endif\n .if {debug_frame}\n .cfi_sections .debug_frame\n .endif\n .cfi_startproc"
    };
}

/// Closes them.
macro_rules! end_frame {
    () => {
        ".cfi_endproc\n .if {ehabi}\n .fnend\n .endif"
    };
}
pub(super) use {end_frame, start_frame};
