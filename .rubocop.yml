AllCops:
  TargetRubyVersion: 3.1
  NewCops: enable
  SuggestExtensions: false

Layout/LineLength:
  Max: 100

Style/StringLiterals:
  EnforcedStyle: double_quotes

Style/StringLiteralsInInterpolation:
  EnforcedStyle: double_quotes

# Scripts and data files are read and copied by users, who expect no magic comment.
Style/FrozenStringLiteralComment:
  Enabled: false

# Data files begin with `include Mechatronix`.
Style/MixinUsage:
  Enabled: false

# Files are named for their problem or folder: Train_Data.rb, bang-bang.rb.
Naming/FileName:
  Enabled: false

# Data keys and variables follow the models: x_i, u1, norm_1.
Naming/VariableNumber:
  Enabled: false

Metrics/AbcSize:
  Max: 30

Metrics/MethodLength:
  Max: 25

Metrics/ClassLength:
  Max: 200

Metrics/BlockLength:
  AllowedMethods: [mechatronix]
