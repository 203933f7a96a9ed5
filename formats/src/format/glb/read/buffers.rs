//! The bytes of a glTF file's buffers, and the numbers that its accessors find in them.

use std::{
    borrow::Cow,
    cell::{Cell, OnceCell},
};

use base64::{Engine, engine::general_purpose::STANDARD_PAD_INDIFFERENT};
use gltf_json::{
    Accessor, Buffer, Index, Root,
    accessor::{ComponentType, GenericComponentType, IndexComponentType},
    buffer::View,
    validation::Checked::Valid,
};
use percent_encoding::percent_decode_str;
use serde_json::{Map, Value};
use voxlathe_text::message::{message, quoted};

use super::{extensions::MESHOPT, get, meshopt::Compressed};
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
    /// The bytes of each view that is compressed, once they have been asked for.
    decoded: Vec<OnceCell<Vec<u8>>>,
    /// The bytes of the buffers and of those views.
    total: Cell<u64>,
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
        let decoded = vec![OnceCell::new(); root.buffer_views.len()];
        let mut buffers = Self { root, contents: Vec::new(), decoded, total: Cell::new(0) };
        for buffer in &root.buffers {
            let extension = buffer.extensions.as_ref().and_then(|all| meshopt(&all.others));
            let is_fallback = extension.is_some_and(|extension| extension["fallback"] == true);
            let bytes = match &buffer.uri {
                // It holds the compressed views once more, for programs that cannot decode them.
                _ if is_fallback => Cow::default(),
                Some(uri) => fetch(uri, input).map_err(|cause| {
                    Fault::input(message![
                        "its buffer ",
                        quoted(uri),
                        " {cause}; keep that with the mesh, or export it as .glb"
                    ])
                })?,
                None => own.take().unwrap_or_default().into(),
            };
            buffers.count(bytes.len() as u64)?;
            buffers.contents.push(bytes);
        }
        Ok(buffers)
    }

    fn count(&self, bytes: u64) -> Result<(), Fault> {
        self.total.set(self.total.get().saturating_add(bytes));
        if self.total.get() > MAX_BYTES {
            return Err(Fault::input("its buffers are past the limit of 4 GB; split the scene"));
        }
        Ok(())
    }

    pub fn view(&self, index: Index<View>) -> Result<&[u8], Fault> {
        let view = get(self.root, index)?;
        let Some(extension) = view.extensions.as_ref().and_then(|all| meshopt(&all.others)) else {
            let offset = view.byte_offset.unwrap_or_default().0;
            return part(self.buffer(view.buffer)?, offset, view.byte_length.0);
        };
        let decoded = &self.decoded[index.value()];
        if let Some(bytes) = decoded.get() {
            return Ok(bytes);
        }
        let compressed = Compressed::of(extension)?;
        let buffer = self.buffer(Index::new(compressed.buffer.try_into().unwrap_or(u32::MAX)))?;
        self.count(compressed.decoded_length())?;
        let bytes = compressed.decode(part(buffer, compressed.offset, compressed.length)?)?;
        Ok(decoded.get_or_init(|| bytes))
    }

    fn buffer(&self, index: Index<Buffer>) -> Result<&[u8], Fault> {
        get(self.root, index).map(|_| &*self.contents[index.value()])
    }

    /// What the numbers of an accessor are multiplied by: whole numbers may stand for shares.
    pub fn scale(&self, index: Index<Accessor>) -> Result<f64, Fault> {
        let accessor = get(self.root, index)?;
        Ok(match accessor.component_type {
            Valid(GenericComponentType(component)) if accessor.normalized => {
                1.0 / scalar_of(component).1
            }
            _ => 1.0,
        })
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
        let (scalar, _) = scalar_of(component);
        let layout = Layout { scalar, components: shape.multiplicity() };
        let scale = self.scale(index)?;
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

/// What meshopt's extension says of a buffer or a view, under either of its names.
fn meshopt(extensions: &Map<String, Value>) -> Option<&Value> {
    MESHOPT.iter().find_map(|&name| extensions.get(name))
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
