//! Raw volumes of bytes, described by a detached NRRD header.

use std::{
    collections::HashMap,
    fs::{self, File},
    io::{BufReader, Read, Seek, SeekFrom},
    path::{Path, PathBuf},
};

use crate::read::{
    Painted, ReadOptions, check_count,
    paint::{Paint, UNPAINTED, paint},
};
use crate::{
    Error, Volume, VoxelSet,
    options::check_voxel_size,
    text::{decode, parse_hex, quote},
    voxel_set::{pack, within_limit},
};

/// Reads the volume whose header or data is at `path`, and adds the other file to `files`.
pub(crate) fn read(
    path: &Path,
    options: &ReadOptions,
    files: &mut Vec<PathBuf>,
) -> Result<Painted, Error> {
    let is_header =
        path.extension().is_some_and(|extension| extension.eq_ignore_ascii_case("nhdr"));
    fs::metadata(path)?;
    let header_path = if is_header {
        Some(path.to_owned())
    } else {
        ["nhdr", "NHDR"].map(|e| path.with_extension(e)).into_iter().find(|p| p.exists())
    };
    let header_path = header_path.ok_or_else(|| {
        Error::input(format!(
            "a raw volume does not record its size; put its header {} beside it",
            path.with_extension("nhdr").display()
        ))
    })?;
    let header = Header::parse(&decode(&fs::read(&header_path)?))?;
    // The file that the user names is the one that is read, even after it was renamed.
    let data_path = if is_header {
        path.with_file_name(header.required("data file")?)
    } else {
        path.to_owned()
    };
    files.push(if is_header { data_path.clone() } else { header_path });

    let sizes = header.sizes()?;
    let (pitch, origin) = header.grid(options.voxel_size)?;
    let origin = within_limit(origin)?;
    within_limit([0, 1, 2].map(|axis| i64::from(origin[axis]) + i64::from(sizes[axis]) - 1))?;
    let expected: u64 = sizes.map(u64::from).iter().product();
    let mut file = File::open(&data_path).map_err(|error| {
        Error::input(format!(
            "its data file {} cannot be read: {error}; put it beside the header",
            data_path.display()
        ))
    })?;
    let length = file.metadata()?.len();
    let skip = match header.get("byte skip").unwrap_or("0") {
        "-1" => length.saturating_sub(expected),
        text => text.parse().map_err(|_| header.invalid("byte skip"))?,
    };
    if length.checked_sub(skip) != Some(expected) {
        let cause = if length.saturating_sub(skip) < expected {
            "is truncated"
        } else {
            "belongs to another header"
        };
        return Err(Error::damaged(format!(
            "the header claims {expected} bytes and the data has {}, so it {cause}",
            length.saturating_sub(skip)
        )));
    }
    file.seek(SeekFrom::Start(skip))?;

    let (paints, mut voxels) = (header.paints(), VoxelSet::default());
    let (mut data, mut row) = (BufReader::with_capacity(1 << 16, file), vec![0; sizes[0] as usize]);
    for z in origin[2]..origin[2] + sizes[2] as i32 {
        for y in origin[1]..origin[1] + sizes[1] as i32 {
            data.read_exact(&mut row)?;
            for (key, &byte) in
                (pack([origin[0], y, z])..).zip(&row).filter(|(_, byte)| **byte != 0)
            {
                voxels.push(key, paints[usize::from(byte)]);
            }
            check_count(voxels.count())?;
        }
    }
    Ok(Painted { voxels, voxel_size: pitch, warnings: Vec::new() })
}

/// Fields and key-value pairs, by their names in lower case without spaces.
struct Header(HashMap<String, String>);

impl Header {
    fn parse(text: &str) -> Result<Self, Error> {
        let mut lines = text.trim_start().lines();
        if !lines.next().is_some_and(|magic| magic.starts_with("NRRD")) {
            return Err(Error::input(
                "its header does not start with 'NRRD'; check that it is a NRRD header",
            ));
        }
        let mut fields = HashMap::new();
        for (number, line) in (2..)
            .zip(lines)
            .filter(|(_, line)| !line.trim().is_empty() && !line.trim_start().starts_with('#'))
        {
            let (name, value) = line.split_once(':').ok_or_else(|| {
                Error::damaged(format!(
                    "line {number} of the header, {}, is not a field",
                    quote(line)
                ))
            })?;
            fields.insert(
                name.trim().to_lowercase().replace(' ', ""),
                value.strip_prefix('=').unwrap_or(value).trim().to_owned(),
            );
        }
        let header = Self(fields);
        let supported: [(_, &[_]); 3] = [
            ("type", &["uint8", "uchar", "unsigned char", "uint8_t"]),
            ("dimension", &["3"]),
            ("encoding", &["raw"]),
        ];
        for (name, values) in supported {
            let value = header.required(name)?;
            if !values.iter().any(|known| known.eq_ignore_ascii_case(value)) {
                return Err(Error::input(format!(
                    "its {name} is {}; save the volume with '{name}: {}'",
                    quote(value),
                    values[0]
                )));
            }
        }
        Ok(header)
    }

    fn get(&self, name: &str) -> Option<&str> {
        self.0.get(&name.replace(' ', "")).map(String::as_str)
    }

    fn required(&self, name: &str) -> Result<&str, Error> {
        self.get(name).ok_or_else(|| Error::damaged(format!("the header has no '{name}' field")))
    }

    fn invalid(&self, name: &str) -> Error {
        Error::damaged(format!(
            "the header's '{name}' cannot be {}",
            quote(self.get(name).unwrap_or(""))
        ))
    }

    /// The finite numbers of a field, with or without the brackets of vectors.
    fn numbers<const N: usize>(&self, name: &str) -> Result<Option<[f64; N]>, Error> {
        let parse = |text: &str| {
            let words = text.split([' ', '\t', ',', '(', ')']).filter(|word| !word.is_empty());
            words
                .map(|word| word.parse().ok().filter(|n: &f64| n.is_finite()))
                .collect::<Option<Vec<_>>>()?
                .try_into()
                .ok()
        };
        self.get(name).map(|text| parse(text).ok_or_else(|| self.invalid(name))).transpose()
    }

    fn sizes(&self) -> Result<[u32; 3], Error> {
        self.required("sizes")?;
        let sizes = self
            .numbers("sizes")?
            .filter(|sizes| sizes.iter().all(|size| *size >= 1.0 && size.fract() == 0.0));
        sizes.map(|sizes| sizes.map(|size| size as u32)).ok_or_else(|| self.invalid("sizes"))
    }

    /// The edge of a voxel, and the position of the first one.
    fn grid(&self, chosen: Option<f64>) -> Result<(f64, [i64; 3]), Error> {
        let spacings = self
            .numbers("spacings")
            .ok()
            .flatten()
            .map(|[x, y, z]| [x, 0.0, 0.0, 0.0, y, 0.0, 0.0, 0.0, z]);
        let Some(directions) = self.numbers::<9>("space directions")?.or(spacings) else {
            return Ok((chosen.unwrap_or(1.0), [0; 3]));
        };
        let pitch = directions[0];
        let cubic = (0..9).all(|at| {
            (directions[at] - if at % 4 == 0 { pitch } else { 0.0 }).abs() <= pitch * 1e-5
        });
        if !cubic || pitch == 0.0 {
            let cause = "its voxels are not cubes along +x, +y and +z; resample it, or give --voxel-size to treat them as such";
            return chosen.map(|pitch| (pitch, [0; 3])).ok_or_else(|| Error::input(cause));
        }
        let origin =
            self.numbers("space origin")?.unwrap_or([0.0; 3]).map(|c| (c / pitch).round() as i64);
        let unit = self.get("space units").and_then(|units| {
            crate::text::millimetres(units.split_whitespace().next()?.trim_matches('"'))
        });
        Ok((
            check_voxel_size(chosen.unwrap_or(pitch * unit.unwrap_or(1.0)))
                .map_err(Error::Input)?,
            origin,
        ))
    }

    /// The paint of each byte. Bytes that the header does not explain get MagicaVoxel's colours.
    fn paints(&self) -> [Paint; 256] {
        let colors: Vec<_> = self
            .get("voxlathe_colors")
            .unwrap_or("")
            .split_whitespace()
            .map_while(parse_hex)
            .collect();
        let classes =
            self.get("voxlathe_classes").and_then(|count| count.parse().ok()).unwrap_or(0);
        std::array::from_fn(|byte| {
            let spare = dot_vox::DEFAULT_PALETTE
                .get(byte.wrapping_sub(1))
                .map_or(UNPAINTED, |c| [c.r, c.g, c.b]);
            paint(
                colors.get(byte.wrapping_sub(1)).copied().unwrap_or(spare),
                if byte <= classes { byte as u8 } else { 0 },
            )
        })
    }
}
