import { type InferSchemaType, model, Schema } from 'mongoose'

export const Author = model(
  'Author',
  new Schema({ name: { type: String, required: true }, passwordHash: { type: String, required: true } }),
)

export const Tag = model('Tag', new Schema({ name: { type: String, required: true } }))

const postSchema = new Schema(
  {
    title: { type: String, required: true },
    summary: String,
    settings: { type: Schema.Types.Mixed, required: true },
    author: { type: Schema.Types.ObjectId, ref: 'Author', required: true },
    tags: [{ type: Schema.Types.ObjectId, ref: 'Tag' }],
  },
  { timestamps: true },
)

export const Post = model('Post', postSchema)

export type PostFields = InferSchemaType<typeof postSchema>
export type AuthorDocument = InstanceType<typeof Author>
export type TagDocument = InstanceType<typeof Tag>
export type PostDocument = InstanceType<typeof Post>
