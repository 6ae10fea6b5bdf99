//! LaTeX's commands for characters that pdfLaTeX does not know by themselves.

/// Those of math that need no package, each after its character.
const MATH: &str = "α alpha β beta γ gamma δ delta ε varepsilon ϵ epsilon ζ zeta η eta θ theta \
    ϑ vartheta ι iota κ kappa λ lambda μ mu ν nu ξ xi π pi ρ rho σ sigma ς varsigma τ tau υ upsilon \
    φ varphi ϕ phi χ chi ψ psi ω omega Γ Gamma Δ Delta Θ Theta Λ Lambda Ξ Xi Π Pi Σ Sigma Υ Upsilon \
    Φ Phi Ψ Psi Ω Omega ∆ Delta ≤ leq ≥ geq ≠ neq ≈ approx ≡ equiv ∼ sim ≃ simeq ≅ cong ∝ propto \
    ≪ ll ≫ gg ∓ mp ∗ ast ∘ circ ∙ bullet ⋅ cdot ⋆ star ⊕ oplus ⊗ otimes ∞ infty ∂ partial ∇ nabla \
    ∑ sum ∏ prod ∫ int √ surd ∀ forall ∃ exists ∅ emptyset ∈ in ∉ notin ∋ ni ⊂ subset ⊃ supset \
    ⊆ subseteq ⊇ supseteq ∩ cap ∪ cup ∧ wedge ∨ vee ⊥ perp ⊤ top ⊢ vdash ∥ parallel ∣ mid ∠ angle \
    ↔ leftrightarrow ↦ mapsto ⇐ Leftarrow ⇒ Rightarrow ⇔ Leftrightarrow ⟶ longrightarrow ℓ ell \
    ℏ hbar ℵ aleph ⋯ cdots ⋮ vdots ♠ spadesuit ♣ clubsuit ♡ heartsuit ♢ diamondsuit ♭ flat ♯ sharp";

/// The same for those of amssymb.
const OF_AMSSYMB: &str = "✓ checkmark ✔ checkmark □ square ■ blacksquare ★ bigstar ∴ therefore \
    ⩽ leqslant ⩾ geqslant ≲ lesssim ≳ gtrsim ℝ mathbb{R} ℕ mathbb{N} ℤ mathbb{Z} ℚ mathbb{Q} ℂ mathbb{C}";

/// What prints a character in text and in math, and whether that needs amssymb.
pub fn definition(character: char) -> Option<(String, bool)> {
    let command = |table: &str| {
        let words = Vec::from_iter(table.split_whitespace());
        let entry = words.chunks(2).find(|it| it[0].starts_with(character))?;
        Some(format!("\\ensuremath{{\\{}}}", entry[1]))
    };
    let digit = |digits: &str| digits.chars().position(|it| it == character);
    let text = match character {
        _ if let Some(text) = command(OF_AMSSYMB) => return Some((text, true)),
        _ if let Some(digit) = digit("⁰¹²³⁴⁵⁶⁷⁸⁹") => {
            format!("\\ensuremath{{^{digit}}}")
        }
        _ if let Some(digit) = digit("₀₁₂₃₄₅₆₇₈₉") => {
            format!("\\ensuremath{{_{digit}}}")
        }
        '−' => r"\ensuremath{-}".into(),
        '⁻' => r"\ensuremath{^-}".into(),
        '′' => r"\ensuremath{'}".into(),
        '″' => r"\ensuremath{''}".into(),
        'ʼ' => "'".into(),
        '\u{2006}' | '\u{2009}' | '\u{200a}' | '\u{202f}' => r"\,".into(),
        '\u{2002}' => r"\enspace".into(),
        '\u{2003}' | '\u{3000}' => r"\quad".into(),
        // These come along unseen with text that is pasted.
        '\u{200b}'..='\u{200f}' | '\u{202a}'..='\u{202e}' | '\u{2060}' | '\u{fe0f}' => {
            String::new()
        }
        _ => command(MATH)?,
    };
    Some((text, false))
}
