//! A cycle held in an array, in which a segment can be reversed.

/// A vertex of one window's cycle. A narrow type makes the cycle quick to copy and to reverse.
pub type Vertex = u16;

pub struct Tour {
    order: Vec<Vertex>,
    /// By vertex: its place in `order`.
    places: Vec<Vertex>,
}

impl Tour {
    /// `order` holds each number below its length once.
    pub fn new(order: Vec<Vertex>) -> Self {
        let mut places = vec![0; order.len()];
        order.iter().zip(0..).for_each(|(&vertex, place)| places[usize::from(vertex)] = place);
        Self { order, places }
    }

    /// Becomes equal to another tour of the same size. That is quicker than undoing reversals.
    pub fn copy_from(&mut self, other: &Self) {
        self.order.copy_from_slice(&other.order);
        self.places.copy_from_slice(&other.places);
    }

    #[inline(always)]
    pub fn place(&self, vertex: Vertex) -> usize {
        self.places[usize::from(vertex)].into()
    }

    /// The next vertex, or else the previous one.
    #[inline(always)]
    pub fn step(&self, vertex: Vertex, forward: bool) -> Vertex {
        let size = self.order.len();
        let place = self.place(vertex) + if forward { 1 } else { size - 1 };
        self.order[if place >= size { place - size } else { place }]
    }

    /// Whether a walk from `first` to `last`, both included, passes `vertex`.
    #[inline(always)]
    pub fn is_between(&self, [first, vertex, last]: [Vertex; 3], forward: bool) -> bool {
        let (first, last) = if forward { (first, last) } else { (last, first) };
        let offset = |vertex| self.place(vertex).wrapping_sub(self.place(first));
        offset(vertex) <= offset(last)
    }

    /// Reverses the segment from `first` to `last`, where `outside` is adjacent to `first` and not
    /// in the segment. Returns the number of vertices moved.
    pub fn reverse(&mut self, [outside, first, last]: [Vertex; 3]) -> usize {
        let (size, forward) = (self.order.len(), self.step(outside, true) == first);
        let (first, last) = if forward { (first, last) } else { (last, first) };
        let (mut low, mut high) = (self.place(first), self.place(last));
        let mut count = if low <= high { high + 1 - low } else { high + 1 + size - low };
        if 2 * count > size {
            // Reversing all the rest gives the same cycle.
            (low, high, count) = ((high + 1) % size, (low + size - 1) % size, size - count);
        }
        let (order, places) = (&mut self.order[..], &mut self.places[..]);
        let mut swaps_left = count / 2;
        while swaps_left > 0 {
            // As many as are possible before either end wraps round.
            let swaps = swaps_left.min(size - low).min(high + 1);
            for (low, high) in (low..low + swaps).zip((0..high + 1).rev()) {
                let (one, other) = (order[low], order[high]);
                (order[low], order[high]) = (other, one);
                places[usize::from(other)] = low as Vertex;
                places[usize::from(one)] = high as Vertex;
            }
            (low, high) = ((low + swaps) % size, (high + size - swaps) % size);
            swaps_left -= swaps;
        }
        count
    }
}
