//! Tables that are as long as memory, of which a program touches little.

/// From this many bytes up, glibc always takes fresh pages from the system. Below it, once one such
/// table has been freed, it takes the next from its heap and clears it, which touches every page.
const ALWAYS_MAPPED: usize = 32 << 20;
/// Clearing this many bytes costs no more than mapping them.
const SMALL: usize = 128 << 10;

/// `length` numbers that are zero, whose pages cost nothing until they are used.
pub fn zeros<T: Clone + Default>(length: usize) -> Vec<T> {
    let uses_glibc = cfg!(all(target_os = "linux", target_env = "gnu"));
    if !uses_glibc || length * size_of::<T>() <= SMALL {
        return vec![T::default(); length];
    }
    let mut table = vec![T::default(); length.max(ALWAYS_MAPPED / size_of::<T>())];
    table.truncate(length);
    table.shrink_to_fit();
    table
}
