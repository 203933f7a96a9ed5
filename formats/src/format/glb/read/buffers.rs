//! The bytes of a glTF file's buffers, and the numbers that its accessors find in them.

use std::borrow::Cow;

use base64::{Engine, engine::general_purpose::STANDARD_PAD_INDIFFERENT};
use gltf_json::{
    Accessor, Index, Root,
    accessor::{ComponentType, GenericComponentType, IndexComponentType},
    buffer::View,
    validation::Checked::Valid,
};
use percent_encoding::percent_decode_str;
use voxlathe_text::message::{message, quoted};

use super::get;
use crate::{
    Fault,
    memory::{filled, out_of_memory},
    mesh::check_size,
    read::{
        Input,
        mesh::companions,
        number::{Endian, Scalar},
    },
};

/// Buffers may all name one large file, so their sum has a limit too.
const MAX_BYTES: u64 = 4_300_000_000;

pub(super) struct Buffers<'a> {
    pub root: &'a Root,
    contents: Vec<Cow<'a, [u8]>>,
}

/// What a URI holds or names, or else the rest of a sentence about it.
pub(super) fn fetch<'a>(uri: &str, input: &mut Input<'a>) -> Result<Cow<'a, [u8]>, String> {
    let Some(data) = uri.strip_prefix("data:") else {
        let name = percent_decode_str(uri).decode_utf8_lossy();
        return companions::read(input, &name).map_err(|refusal| refusal.to_string());
    };
    let decoded =
        data.split_once(";base64,").map(|(_, text)| STANDARD_PAD_INDIFFERENT.decode(text));
    decoded.and_then(Result::ok).map(Cow::Owned).ok_or_else(|| "is not sound base64".into())
}

impl<'a> Buffers<'a> {
    /// A buffer without a URI is the `own` one of a `.glb`.
    pub fn load<'b: 'a>(
        root: &'a Root,
        mut own: Option<Vec<u8>>,
        input: &mut Input<'b>,
    ) -> Result<Self, Fault> {
        let mut contents = Vec::new();
        let mut total = 0;
        for buffer in &root.buffers {
            let bytes = match &buffer.uri {
                Some(uri) => fetch(uri, input).map_err(|cause| {
                    Fault::input(message![
                        "its buffer ",
                        quoted(uri),
                        " {cause}; keep that with the mesh, or export it as .glb"
                    ])
                })?,
                None => own.take().unwrap_or_default().into(),
            };
            total += bytes.len() as u64;
            if total > MAX_BYTES {
                return Err(Fault::input(
                    "its buffers are past the limit of 4 GB; split the scene",
                ));
            }
            contents.push(bytes);
        }
        Ok(Self { root, contents })
    }

    pub fn view(&self, index: Index<View>) -> Result<&[u8], Fault> {
        let view = get(self.root, index)?;
        get(self.root, view.buffer)?;
        let offset = view.byte_offset.unwrap_or_default().0;
        part(&self.contents[view.buffer.value()], offset, view.byte_length.0)
    }

    /// The first `N` components of each element. Whole numbers that stand for shares become shares.
    pub fn floats<const N: usize>(&self, index: Index<Accessor>) -> Result<Vec<[f32; N]>, Fault> {
        self.read(index, |value| value as f32)
    }

    pub fn indices(&self, index: Index<Accessor>) -> Result<Vec<u32>, Fault> {
        self.read(index, |value| value as u32).map(Vec::<[u32; 1]>::into_flattened)
    }

    fn read<T: Copy + Default, const N: usize>(
        &self,
        index: Index<Accessor>,
        convert: impl Fn(f64) -> T,
    ) -> Result<Vec<[T; N]>, Fault> {
        let accessor = get(self.root, index)?;
        let unsound = || Fault::damaged(format!("the accessor {index} has a wrong type or index"));
        let (Valid(GenericComponentType(component)), Valid(shape)) =
            (accessor.component_type, accessor.type_)
        else {
            return Err(unsound());
        };
        if shape.multiplicity() < N {
            return Err(unsound());
        }
        let (scalar, greatest) = scalar_of(component);
        let layout = Layout { scalar, components: shape.multiplicity() };
        let scale = if accessor.normalized { 1.0 / greatest } else { 1.0 };
        let convert = |value: f64| convert(value * scale);

        let count = accessor.count.0;
        // Indices may be three times as many as the triangles.
        check_size(if N == 1 { count / 3 } else { count })?;
        let mut values = match accessor.buffer_view {
            Some(view) => {
                let offset = accessor.byte_offset.unwrap_or_default().0;
                self.elements(view, offset, count, layout, convert)?
            }
            None => filled(count as usize, || [T::default(); N]).map_err(out_of_memory)?,
        };
        if let Some(sparse) = &accessor.sparse {
            let Valid(IndexComponentType(component)) = sparse.indices.component_type else {
                return Err(unsound());
            };
            let (at, with, count) = (&sparse.indices, &sparse.values, sparse.count.0.min(count));
            let of_places = Layout { scalar: scalar_of(component).0, components: 1 };
            let places =
                self.elements(at.buffer_view, at.byte_offset.0, count, of_places, |at| {
                    at as usize
                })?;
            let changes =
                self.elements(with.buffer_view, with.byte_offset.0, count, layout, convert)?;
            for ([place], change) in places.into_iter().zip(changes) {
                *values.get_mut(place).ok_or_else(unsound)? = change;
            }
        }
        Ok(values)
    }

    fn elements<T: Copy + Default, const N: usize>(
        &self,
        view: Index<View>,
        offset: u64,
        count: u64,
        Layout { scalar, components }: Layout,
        convert: impl Fn(f64) -> T,
    ) -> Result<Vec<[T; N]>, Fault> {
        let Some(last) = count.checked_sub(1) else { return Ok(Vec::new()) };
        let width = scalar.width() * components;
        let stride = get(self.root, view)?.byte_stride.map_or(width, |stride| stride.0.max(width));
        let length = last.saturating_mul(stride as u64).saturating_add(width as u64);
        let bytes = part(self.view(view)?, offset, length)?;
        let mut values = filled(count as usize, || [T::default(); N]).map_err(out_of_memory)?;
        for component in 0..N {
            let fields = bytes[component * scalar.width()..].chunks(stride).zip(&mut values);
            scalar.decode(Endian::Little, fields, |value, all| all[component] = convert(value));
        }
        Ok(values)
    }
}

/// What one element of an accessor consists of.
#[derive(Clone, Copy)]
struct Layout {
    scalar: Scalar,
    components: usize,
}

/// The type, and the value of it that stands for 1.
fn scalar_of(component: ComponentType) -> (Scalar, f64) {
    match component {
        ComponentType::I8 => (Scalar::I8, i8::MAX.into()),
        ComponentType::U8 => (Scalar::U8, u8::MAX.into()),
        ComponentType::I16 => (Scalar::I16, i16::MAX.into()),
        ComponentType::U16 => (Scalar::U16, u16::MAX.into()),
        ComponentType::U32 => (Scalar::U32, u32::MAX.into()),
        ComponentType::F32 => (Scalar::F32, 1.0),
    }
}

fn part(bytes: &[u8], offset: u64, length: u64) -> Result<&[u8], Fault> {
    let end = offset.checked_add(length).filter(|&end| end <= bytes.len() as u64);
    end.map(|end| &bytes[offset as usize..end as usize]).ok_or_else(|| {
        Fault::damaged("a buffer is shorter than the document says, so it is truncated")
    })
}
