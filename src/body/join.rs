//! Makes one solid of shells that may overlap each other.

use voxlathe_formats::boolean::{self, Operand};

use super::{Body, BoxTree, Solid, shells::Shell};

/// So many shells are joined however they lie.
const FEW_SHELLS: usize = 500;
/// More are joined if no more pairs of their boxes meet than this, and they have no more hollows.
const MAX_MEETINGS: usize = 20_000;

pub(super) enum Joined {
    /// No two can overlap.
    Needless,
    Done(Body),
    /// They are past a limit, or one is torn.
    Failed,
}

/// The largest shell comes first.
pub(super) fn join(shells: &[Shell]) -> Joined {
    let (solids, hollows): (Vec<_>, Vec<_>) = shells.iter().partition(|shell| shell.volume > 0.0);
    let Some(is_crowded) = crowded(&solids) else { return Joined::Failed };
    if !is_crowded.contains(&true) {
        return Joined::Needless;
    }
    if hollows.len() > MAX_MEETINGS {
        return Joined::Failed;
    }
    let mut apart = Solid::default();
    let mut hosts = Vec::new();
    for (shell, is_crowded) in solids.into_iter().zip(is_crowded) {
        if is_crowded {
            hosts.push(Host { shell, hollows: Vec::new() });
        } else {
            apart.append(&shell.surface);
        }
    }
    for hollow in hollows {
        match host_of(hollow, &mut hosts) {
            Some(host) => host.hollows.push(hollow),
            None => apart.append(&hollow.surface),
        }
    }
    if !boolean::fits_in_memory(hosts.iter().map(Host::triangles).sum()) {
        return Joined::Failed;
    }
    let whole = Operand::union_of(hosts.iter().map(Host::operand).collect());
    if whole.failure().is_some() {
        return Joined::Failed;
    }
    apart.append(&Solid::of_operand(&whole));
    Joined::Done(Body::new(apart))
}

/// A shell with the hollows in it. Another shell may fill them.
struct Host<'a> {
    shell: &'a Shell,
    hollows: Vec<&'a Shell>,
}

impl Host<'_> {
    fn triangles(&self) -> usize {
        self.hollows.iter().chain([&self.shell]).map(|shell| shell.surface.triangles.len()).sum()
    }

    fn operand(&self) -> Operand {
        let solid = self.shell.surface.to_operand();
        if self.hollows.is_empty() {
            return solid;
        }
        let filled = |hollow: &&Shell| {
            let mut surface = hollow.surface.clone();
            surface.triangles.iter_mut().for_each(|triangle| triangle.reverse());
            surface.to_operand()
        };
        solid.minus(&Operand::union_of(self.hollows.iter().map(filled).collect()))
    }
}

/// The smallest of some shells that holds a hollow.
fn host_of<'a, 'b>(hollow: &Shell, hosts: &'a mut [Host<'b>]) -> Option<&'a mut Host<'b>> {
    let has_room = |shell: &Shell| {
        shell.volume > -hollow.volume && shell.bounds.union(hollow.bounds) == shell.bounds
    };
    let mut candidates = hosts.iter_mut().rev().filter(|host| has_room(host.shell)).peekable();
    while let Some(host) = candidates.next() {
        // A hollow lies in some shell, so the last needs no test.
        if candidates.peek().is_none() || host.shell.surface.holds(&hollow.surface) {
            return Some(host);
        }
    }
    None
}

impl Solid {
    /// Whether some points, spread over another surface, are all inside this one.
    fn holds(&self, other: &Self) -> bool {
        const POINTS: usize = 16;
        /// The shares of three corners in a point that lines up with no edge by design.
        const SHARES: [f64; 3] = [0.271, 0.337, 0.392];
        let point = |&triangle: &[u32; 3]| {
            let [a, b, c] = other.corners(triangle);
            a * SHARES[0] + b * SHARES[1] + c * SHARES[2]
        };
        let spread = other.triangles.iter().step_by(other.triangles.len().div_ceil(POINTS));
        let floors = self.triangles_below(&spread.map(point).collect::<Vec<_>>());
        floors.into_iter().all(|floor| floor.is_some_and(|floor| self.normal(floor).z < 0.0))
    }
}

/// Whether the box of each shell meets that of another, or `None` if too many do.
fn crowded(shells: &[&Shell]) -> Option<Vec<bool>> {
    // The box of a diagonal is the box itself.
    let diagonal = |shell: &&Shell| [shell.bounds.min, shell.bounds.max, shell.bounds.max];
    let tree = BoxTree::new(shells.iter().map(diagonal).collect());
    // Each meeting is seen from both sides.
    let mut sightings = 0;
    let is_crowded = |shell: &&Shell| {
        let mut near = 0;
        tree.for_each_near(shell.bounds, |_| near += 1);
        let others = near.max(1) - 1;
        sightings += others;
        (shells.len() <= FEW_SHELLS || sightings <= 2 * MAX_MEETINGS).then_some(others > 0)
    };
    shells.iter().map(is_crowded).collect()
}
