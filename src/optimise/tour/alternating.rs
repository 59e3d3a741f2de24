//! The edges in which two tours differ, split into cycles that take an edge from each in turn (AB-cycles).

use super::Cycle;
use crate::kernel::Jagged;
use crate::kernel::random::{Random, Stream};

const NONE: u32 = u32::MAX;

/// Each cycle is a list of places whose first edge is the first tour's. With a direction, the first tour's arcs are
/// followed forwards, and the second's backwards.
pub fn cycles(tours: [&Cycle; 2], is_symmetric: bool, random: &mut Stream) -> Jagged<u32> {
    // By place and tour: the other ends of its edges that are neither shared nor used yet.
    let mut unused = vec![[[NONE; 2]; 2]; tours[0].links.len()];
    let mut starts = Vec::new();
    for (place, (&[a_before, a_after], &[b_before, b_after])) in tours[0].links.iter().zip(&tours[1].links).enumerate()
    {
        let unless = |end: u32, others: [u32; 2]| if others.contains(&end) { NONE } else { end };
        unused[place] = match is_symmetric {
            true => [
                [a_before, a_after].map(|it| unless(it, [b_before, b_after])),
                [b_before, b_after].map(|it| unless(it, [a_before, a_after])),
            ],
            false => [[unless(a_after, [b_after; 2]), NONE], [unless(b_before, [a_before; 2]), NONE]],
        };
        if unused[place][0] != [NONE; 2] {
            starts.extend([place as u32; 2]);
        }
    }
    // By place and tour: where on the path an edge of that tour is to leave the place.
    let mut on_path = vec![[NONE; 2]; unused.len()];
    let (mut cycles, mut path) = (Jagged::default(), Vec::new());
    for start in starts {
        path.push(start);
        while let Some(&place) = path.last() {
            let (step, tour) = (path.len() - 1, (path.len() - 1) % 2);
            let earlier = std::mem::replace(&mut on_path[place as usize][tour], step as u32) as usize;
            if earlier < step {
                cycles.push(path[earlier + tour..step + tour].iter().copied());
                (earlier..=step).for_each(|step| on_path[path[step] as usize][step % 2] = NONE);
                path.truncate(earlier + 1);
                continue;
            }
            let ends = &mut unused[place as usize][tour];
            let side = if ends.contains(&NONE) { usize::from(ends[0] == NONE) } else { random.below(2) };
            let next = std::mem::replace(&mut ends[side], NONE);
            if next == NONE {
                on_path[place as usize][tour] = NONE;
                path.pop();
                continue;
            }
            if is_symmetric {
                let back = &mut unused[next as usize][tour];
                back[usize::from(back[0] != place)] = NONE;
            }
            path.push(next);
        }
    }
    cycles
}
