//! Comparing two long lists that both ascend, in one walk.

/// Tells whether an item is among the `members`. It must be asked in ascending order.
pub fn membership<T: Ord>(members: impl IntoIterator<Item = T>) -> impl FnMut(&T) -> bool {
    let mut members = members.into_iter().peekable();
    move |item: &T| {
        while members.next_if(|member| member < item).is_some() {}
        members.peek() == Some(item)
    }
}
