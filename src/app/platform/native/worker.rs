//! Only a page starts the program again to do some of its work.

pub fn serve() -> bool {
    false
}
