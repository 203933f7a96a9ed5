//! The MTL file beside an `.obj`. Each material has the numbers of physically based programs, and
//! the nearest in the format's older terms.

use crate::write::assembly::MeshMaterial;

/// Glass with no opacity at all would vanish, since the format has no refraction to show it by.
const LEAST_OPACITY: f32 = 0.05;
/// `Ns` of a mirror.
const MAX_SHININESS: f32 = 1000.0;
/// `Ks` of anything but a metal, as Blender has it.
const USUAL_SPECULAR: f32 = 0.5;

/// `picture` is the name of the texture, if there is one.
pub(super) fn text(materials: &[MeshMaterial], picture: Option<&str>) -> String {
    let mut lines = vec!["# voxlathe".to_owned()];
    for material in materials {
        let smoothness = 1.0 - material.roughness;
        let specular = if material.is_paint { 0.0 } else { USUAL_SPECULAR.max(material.metalness) };
        lines.push(format!("\nnewmtl {}", material.name));
        lines.push("Kd 1 1 1".into());
        lines.extend(picture.map(|name| format!("map_Kd {name}")));
        lines.push(format!("Ks {specular} {specular} {specular}"));
        lines.push(format!("Ns {}", (MAX_SHININESS * smoothness * smoothness).round()));
        lines.push(format!("Pr {}", material.roughness));
        lines.push(format!("Pm {}", material.metalness));
        if material.transparency > 0.0 {
            lines.push(format!("d {:.4}", (1.0 - material.transparency).max(LEAST_OPACITY)));
            lines.push(format!("Ni {}", material.refraction));
        }
        if material.glow > 0.0 {
            let [r, g, b] = material.glow_color.map(|it| material.glow * f32::from(it) / 255.0);
            lines.push(format!("Ke {r:.4} {g:.4} {b:.4}"));
            lines.extend(picture.map(|name| format!("map_Ke {name}")));
        }
        lines.push(format!("illum {}", illumination(material)));
    }
    lines.join("\n") + "\n"
}

/// The number of the format's model of light.
fn illumination(material: &MeshMaterial) -> u8 {
    const HIGHLIGHTS: u8 = 2;
    const REFLECTION: u8 = 3;
    const GLASS: u8 = 4;
    if material.transparency > 0.0 {
        GLASS
    } else if material.metalness > 0.0 {
        REFLECTION
    } else {
        HIGHLIGHTS
    }
}
