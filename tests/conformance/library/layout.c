/* Prints the layout of the original's structures, in the form of kpse/capi/src/layout-64.txt. */

#include <kpathsea/config.h>
#include <kpathsea/tex-glyph.h>
#include <stddef.h>

#define SIZE(type) printf(#type " %zu\n", sizeof(type))
#define FIELD(type, field) printf("  " #field " %zu\n", offsetof(type, field))
#define INSTANCE(field) FIELD(kpathsea_instance, field)
#define FORMAT(field) FIELD(kpse_format_info_type, field)
#define GLYPH(field) FIELD(kpse_glyph_file_type, field)

int main(void) {
  SIZE(kpathsea_instance);
  INSTANCE(record_input), INSTANCE(record_output), INSTANCE(debug), INSTANCE(debug_hash_lookup_int);
  INSTANCE(invocation_name), INSTANCE(invocation_short_name), INSTANCE(program_name);
  INSTANCE(fallback_font), INSTANCE(fallback_resolutions_string), INSTANCE(fallback_resolutions);
  INSTANCE(format_info), INSTANCE(make_tex_discard_errors);
  SIZE(kpse_format_info_type);
  FORMAT(type), FORMAT(path), FORMAT(raw_path), FORMAT(path_source), FORMAT(override_path);
  FORMAT(client_path), FORMAT(cnf_path), FORMAT(default_path), FORMAT(suffix), FORMAT(alt_suffix);
  FORMAT(suffix_search_only), FORMAT(program), FORMAT(argc), FORMAT(argv);
  FORMAT(program_enabled_p), FORMAT(program_enable_level), FORMAT(binmode);
  SIZE(kpse_glyph_file_type);
  GLYPH(name), GLYPH(dpi), GLYPH(format), GLYPH(source);
  return 0;
}
