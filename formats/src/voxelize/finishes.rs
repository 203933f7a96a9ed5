//! Numbers the materials of a mesh, so that a voxel can name its own in a few bits.

use rustc_hash::FxHashMap;

use crate::{ColoredMesh, Material, MaterialKind, mesh::finish::Finish};

/// The number of a material, from 1, or [`PAINT`].
pub(super) type FinishNumber = u8;
/// The number of matt paint.
pub(super) const PAINT: FinishNumber = 0;
/// With this many, a material gives way to an earlier one of its kind. A `.vox` has 255 entries
/// for all its colours, and each material takes at least one.
const MAX_MATERIALS: usize = 48;

/// The number that each kind of material has in one finish.
#[derive(Clone, Copy, Default)]
pub(super) struct Numbers {
    glow: FinishNumber,
    glass: FinishNumber,
    metal: FinishNumber,
}

impl Numbers {
    #[inline]
    pub fn of(&self, kind: Option<MaterialKind>) -> FinishNumber {
        match kind {
            None => PAINT,
            Some(MaterialKind::Glow) => self.glow,
            Some(MaterialKind::Glass) => self.glass,
            Some(_) => self.metal,
        }
    }
}

/// The different materials of a mesh.
#[derive(Default)]
pub(super) struct Finishes {
    /// The first has the number 1.
    materials: Vec<Material>,
    /// By the address of the finish, which its placed copies share.
    numbers: FxHashMap<usize, Numbers>,
}

impl Finishes {
    pub fn of(mesh: &ColoredMesh) -> Self {
        let mut all = Self::default();
        for finish in mesh.materials.iter().flat_map(|(_, material)| material.finish.as_deref()) {
            if all.numbers.contains_key(&address(finish)) {
                continue;
            }
            let mut numbers = Numbers::default();
            for material in finish.materials() {
                let number = all.number(material);
                match material.kind {
                    MaterialKind::Glow => numbers.glow = number,
                    MaterialKind::Glass => numbers.glass = number,
                    _ => numbers.metal = number,
                }
            }
            all.numbers.insert(address(finish), numbers);
        }
        all
    }

    fn number(&mut self, material: Material) -> FinishNumber {
        let is_full = self.materials.len() >= MAX_MATERIALS;
        let equal = self.materials.iter().position(|&known| known == material);
        let alike = self.materials.iter().position(|known| is_full && known.kind == material.kind);
        let place = equal.or(alike).unwrap_or_else(|| {
            self.materials.push(material);
            self.materials.len() - 1
        });
        place as FinishNumber + 1
    }

    /// Those of a finish of the mesh.
    pub fn numbers(&self, finish: &Finish) -> Numbers {
        self.numbers.get(&address(finish)).copied().unwrap_or_default()
    }

    /// The numbers that there are, with that of paint.
    pub fn count(&self) -> usize {
        self.materials.len() + 1
    }

    pub fn material(&self, number: FinishNumber) -> Option<Material> {
        self.materials.get(usize::from(number).checked_sub(1)?).copied()
    }
}

fn address(finish: &Finish) -> usize {
    std::ptr::from_ref(finish).addr()
}
